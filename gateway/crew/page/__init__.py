"""The personal page: plain HTML and forms, so that it works on any phone."""
