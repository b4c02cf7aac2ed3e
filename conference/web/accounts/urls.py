from django.contrib.auth.views import LogoutView
from django.urls import path

from conference.web.accounts import account, entry

urlpatterns = [
    path("sign-in/", entry.SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("sign-up/", entry.sign_up, name="sign-up"),
    path("forgot-password/", entry.forgot_password, name="forgot-password"),
    path("link/password/<secret>/", entry.set_password, name="set-password"),
    path("link/email/<secret>/", account.confirm_email, name="confirm-email"),
    path("account/", account.account, name="account"),
    path("account/tokens/<int:pk>/revoke/", account.revoke_token, name="revoke-token"),
]
