"""Serves the bundles of stylesheets and scripts."""

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from conference.rendering.assets import BUNDLES, bundled

_MEDIA_TYPES = {"css": "text/css; charset=utf-8", "js": "text/javascript; charset=utf-8"}
_FOR_GOOD = "public, max-age=31536000, immutable"


@require_safe
def asset(request: HttpRequest, name: str) -> HttpResponse:
    """Serve a bundle. A browser may keep it for good if its address names these very contents."""
    if name not in BUNDLES:
        raise Http404
    bundle, media_type = bundled(name), _MEDIA_TYPES[name.rpartition(".")[2]]
    keeping = _FOR_GOOD if request.GET.get("v") == bundle.digest else "no-cache"
    headers = {"Cache-Control": keeping, "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        return HttpResponse(bundle.zipped, media_type, headers=headers | {"Content-Encoding": "gzip"})
    return HttpResponse(bundle.body, media_type, headers=headers)
