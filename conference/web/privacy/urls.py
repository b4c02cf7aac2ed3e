from django.urls import path

from conference.web.privacy import pages

urlpatterns = [
    path("c/<slug:slug>/personal-data/", pages.personal_data, name="personal-data"),
    path("c/<slug:slug>/personal-data/erase/", pages.erase, name="erase"),
]
