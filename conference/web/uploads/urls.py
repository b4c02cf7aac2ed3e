from django.urls import path

from conference.web.uploads import pages

urlpatterns = [
    path("c/<slug:slug>/upload/", pages.upload, name="upload"),
    path("c/<slug:slug>/upload/template.xlsx", pages.template, {"ending": "xlsx"}, name="upload-workbook"),
    path("c/<slug:slug>/upload/template.zip", pages.template, {"ending": "zip"}, name="upload-folder"),
    path("c/<slug:slug>/upload/<int:pk>/", pages.preview, name="upload-preview"),
    path("c/<slug:slug>/upload/<int:pk>/discard/", pages.discard, name="upload-discard"),
]
