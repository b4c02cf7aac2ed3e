from django.urls import path

from conference.api.privacy import views as privacy

urlpatterns = [
    path("conferences/<slug:slug>/personal-data/export/", privacy.Export.as_view(), name="personal-data"),
    path("conferences/<slug:slug>/personal-data/erase/", privacy.Erase.as_view(), name="erase"),
]
