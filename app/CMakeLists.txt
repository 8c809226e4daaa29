# The app.
