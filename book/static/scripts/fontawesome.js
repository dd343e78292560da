// Replaces the theme's 1.5 MB script of this name. Its styles have the same icons as a font.
