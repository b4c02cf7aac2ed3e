from django.urls import path

from conference.web.letters import pages

urlpatterns = [path("c/<slug:slug>/outbox/presenters/", pages.presenter_mail, name="presenter-mail")]
