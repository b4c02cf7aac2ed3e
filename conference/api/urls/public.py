from django.urls import path

from conference.api.publishing.schedule import PublicSchedule

urlpatterns = [path("conferences/<slug:slug>/schedule/", PublicSchedule.as_view(), name="schedule")]
