from django.urls import path

from conference.web.mail import outbox, unsubscribing

urlpatterns = [
    path("link/unsubscribe/<str:token>/", unsubscribing.unsubscribe, name="unsubscribe"),
    path("c/<slug:slug>/outbox/sending/", outbox.sending, name="outbox-sending"),
    path("c/<slug:slug>/outbox/", outbox.outbox, name="outbox"),
    path("c/<slug:slug>/outbox/retry/", outbox.retry, name="outbox-retry"),
    path("c/<slug:slug>/outbox/<int:pk>/retry/", outbox.retry, name="mail-retry"),
]
