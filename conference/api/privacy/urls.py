"""The routes for exporting and erasing a person's data."""

from conference.api.privacy.views import PersonalDataViewSet
from conference.api.routers import CONFERENCE, routes

urlpatterns = [
    *routes(f"{CONFERENCE}/personal-data", PersonalDataViewSet, "personal-data"),
]
