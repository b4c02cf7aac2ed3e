from django.urls import path

from conference.api.publishing.exports import ExportsView, ExportView

urlpatterns = [
    path("conferences/<slug:slug>/exports/", ExportsView.as_view(), name="exports"),
    path("conferences/<slug:slug>/exports/<name>", ExportView.as_view(), name="export"),
]
