"""The routes for signing in and for an organiser's own account."""

from conference.api.accounts import account, entry
from conference.api.routers import routes

urlpatterns = [
    *routes("", entry.EntryViewSet, "account"),
    *routes("account", account.AccountViewSet, "account"),
    *routes("account/tokens", account.TokenViewSet, "token"),
]
