from django.urls import path

from conference.web.constraints import pages

urlpatterns = [
    path("c/<slug:slug>/rules/constraints/new/", pages.add, name="constraint-add"),
    path("c/<slug:slug>/rules/constraints/<int:pk>/", pages.change, name="constraint"),
    path("c/<slug:slug>/rules/constraints/<int:pk>/delete/", pages.delete, name="constraint-delete"),
]
