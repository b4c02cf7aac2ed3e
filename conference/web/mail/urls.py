from django.urls import path

from conference.web.mail import outbox

urlpatterns = [
    path("c/<slug:slug>/outbox/", outbox.outbox, name="outbox"),
    path("c/<slug:slug>/outbox/retry/", outbox.retry, name="outbox-retry"),
    path("c/<slug:slug>/outbox/<int:pk>/retry/", outbox.retry, name="mail-retry"),
]
