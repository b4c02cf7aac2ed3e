"""The site's pages: a package for each feature, beside the modules that they share.

A view reads the request, calls an action or a query of `conference.domain`, and renders a template from the folder of
the same name in `templates/`.
"""
