from rest_framework.routers import SimpleRouter

from conference.api.uploads.views import UploadViewSet

router = SimpleRouter(use_regex_path=False)
router.register("conferences/<slug:slug>/uploads", UploadViewSet, basename="upload")

urlpatterns = router.urls
