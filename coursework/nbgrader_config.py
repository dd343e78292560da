"""nbgrader reads this file when it is run in this folder."""

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "modspec"

# Seconds for one cell. The model solutions need about one; this leaves room for plain loops.
c.Execute.timeout = 120
