"""Settings, all from the environment. `docs/deployment.md` lists the variables."""

import os
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from conference.configuration import addresses, mail, sentence_model
from conference.configuration.environment import Environment
from conference.configuration.secret import stored_secret

_env = Environment({**os.environ, "SLOTWISE_DATA": os.environ.get("SLOTWISE_DATA") or "~/.slotwise"})

DATA_DIR = _env.read("SLOTWISE_DATA", addresses.data_folder, Path())
os.environ.setdefault("NUMBA_CACHE_DIR", str(DATA_DIR / "compiled"))
# The matrices here are small, and threads that spin while they wait take the cores from other requests.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

PORT = _env.number("PORT", 8000, most=65535)
SITE_URL = _env.read("SLOTWISE_URL", addresses.site_url, f"http://127.0.0.1:{PORT}")
OPEN_SIGN_UP = _env.flag("SLOTWISE_OPEN_SIGN_UP")
MAX_SOLVE_SECONDS = _env.number("SLOTWISE_MAX_SOLVE_SECONDS", 1800)
MAX_SOLVE_MEGABYTES = _env.number("SLOTWISE_MAX_SOLVE_MEGABYTES", 2000)
MAX_ACTIVE_SOLVES = _env.number("SLOTWISE_MAX_ACTIVE_SOLVES", 3)
MAX_DAILY_SOLVES = _env.number("SLOTWISE_MAX_DAILY_SOLVES", 200)
LOST_AFTER = timedelta(seconds=_env.number("SLOTWISE_LOST_AFTER_SECONDS", 60))
SOLVER_NICENESS = _env.number("SLOTWISE_SOLVER_NICENESS", 19, least=0)
SENTENCE_MODEL = _env.read("SLOTWISE_SENTENCE_MODEL", sentence_model.source, sentence_model.DEFAULT)
PROXIES = _env.number("SLOTWISE_PROXIES", 0, least=0)
DEBUG = _env.flag("SLOTWISE_DEBUG")
REDIS_URL = _env.read("REDIS_URL", addresses.broker_url, "")
_sqlite: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(DATA_DIR / "db.sqlite3")}
_database = _env.read("DATABASE_URL", addresses.database, _sqlite)
_no_server = mail.MailServer()
_mail = _env.read("EMAIL_URL", mail.mail_server, _no_server)
_sender = _env.read("SLOTWISE_FROM_EMAIL", mail.sender, mail.own_address(_mail))
MAILS_A_MINUTE = _env.number("SLOTWISE_MAILS_A_MINUTE", _mail.usual_pace, least=0)
_env.check()

SECRET_KEY = os.environ.get("SECRET_KEY") or stored_secret(DATA_DIR / "secret")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", urlsplit(SITE_URL).hostname]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
CSRF_FAILURE_VIEW = "conference.web.errors.csrf_failure"
SECURE_REFERRER_POLICY = "same-origin"
if SITE_URL.startswith("https://"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'none'"],
        "script-src": ["'self'"],
        "style-src": ["'self'"],
        "img-src": ["'self'"],
        "connect-src": ["'self'"],
        "manifest-src": ["'self'"],
        "form-action": ["'self'"],
        "base-uri": ["'none'"],
        "frame-ancestors": ["'none'"],
    }
}

INSTALLED_APPS = [
    "conference",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "csp",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "conference.web.errors.ErrorMiddleware",
    "axes.middleware.AxesMiddleware",
]
_PACKAGE = Path(__file__).resolve().parent
# A checkout has `templates/` and `static/` at its top level; the wheel carries them inside this package.
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

ROOT_URLCONF = "conference.urls"
WSGI_APPLICATION = "conference.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "conference.rendering.assets",
                "django.contrib.humanize.templatetags.humanize",
                "django.templatetags.i18n",
                "django.templatetags.static",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "conference.web.navigation.navigation",
            ],
        },
    }
]
FORM_RENDERER = "conference.web.forms.Renderer"
STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

if _database["ENGINE"].endswith("sqlite3"):
    # Without IMMEDIATE, a transaction that reads and then writes fails at once instead of waiting its turn.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA cache_size=-32000",
    }
else:
    from psycopg import IsolationLevel

    _database["OPTIONS"] = {
        # A server that falls silent is otherwise waited for, minutes on end. The URL's own options come first.
        "connect_timeout": 10,
        "keepalives_idle": 30,
        "tcp_user_timeout": 30_000,
        **_database.get("OPTIONS", {}),
        # Whatever the server's default: one who has waited for a lock must see what its holder wrote.
        "isolation_level": IsolationLevel.READ_COMMITTED,
    }
DATABASES = {"default": {**_database, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

HAS_MAIL_SERVER = _mail is not _no_server
EMAIL_BACKEND, EMAIL_HOST, EMAIL_PORT, EMAIL_FILE_PATH = _mail.backend, _mail.host, _mail.port, _mail.folder
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail.user, _mail.password
EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.encryption == "starttls", _mail.encryption == "tls"
EMAIL_TIMEOUT = 20
HAS_SENDER = bool(_sender)
DEFAULT_FROM_EMAIL = _sender or "Slotwise <slotwise@localhost>"

AUTH_USER_MODEL = "conference.Organiser"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
# An account and an address are locked together, so that a venue behind one address is never locked out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_USERNAME_FORM_FIELD = "username"
AXES_LOCKOUT_CALLABLE = "conference.web.errors.locked_out"
AXES_CLIENT_IP_CALLABLE = "conference.web.access.client_address"
AXES_VERBOSE = AXES_ENABLE_ADMIN = False

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "UTC"
USE_TZ = True

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "conference.api.authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["conference.api.bodies.StrictJSONParser"],
    "DEFAULT_PAGINATION_CLASS": "conference.api.pagination.Pagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "conference.api.errors.handle_exception",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Slotwise API",
    "DESCRIPTION": "Send `Authorization: Bearer TOKEN`. `sign-in/` gives one. The published schedule needs none.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": r"/api/v1(/conferences/\{slug\}(?=/\w))?",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": ["conference.api.schema.declare_errors", "conference.api.schema.order_tags"],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"()": "conference.logs.Formatter", "fmt": "%(asctime)s %(levelname)s %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "scheduling": {"level": "INFO"},
    },
}
