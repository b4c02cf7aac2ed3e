from django.urls import path
from rest_framework.routers import SimpleRouter

from conference.api.accounts import account, entry
from conference.api.team import joining, members

router = SimpleRouter(use_regex_path=False)
router.register("account/tokens", account.Tokens, basename="token")
router.register("conferences/<slug:slug>/team", members.Members, basename="member")
router.register("conferences/<slug:slug>/invitations", members.Invitations, basename="invitation")

urlpatterns = [
    path("account/", account.Account.as_view(), name="account"),
    path("account/email/", account.Email.as_view(), name="email"),
    path("account/email/confirm/", account.ConfirmEmail.as_view(), name="confirm-email"),
    path("account/password/", account.Password.as_view(), name="password"),
    path("sign-in/", entry.SignIn.as_view(), name="sign-in"),
    path("sign-up/", entry.SignUp.as_view(), name="sign-up"),
    path("forgot-password/", entry.ForgotPassword.as_view(), name="forgot-password"),
    path("set-password/", entry.SetPassword.as_view(), name="set-password"),
    path("invitation/", joining.Look.as_view(), name="invitation"),
    path("invitation/accept/", joining.Accept.as_view(), name="invitation-accept"),
    path("invitation/sign-up/", joining.AcceptAsNewcomer.as_view(), name="invitation-sign-up"),
    *router.urls,
]
