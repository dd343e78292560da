"""The judging of text tables: encoding, separator, comments, header, columns and layout."""
