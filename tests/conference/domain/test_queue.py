import subprocess

from tests.support import start


def test_celery_is_not_imported_before_a_task_is_sent():
    program = "import sys, conference.urls; print('celery' in sys.modules, 'conference.domain.queue' in sys.modules)"
    process = start("shell", "--verbosity=0", "--command", program, env={}, stdout=subprocess.PIPE, text=True)
    assert process.communicate()[0].split() == ["False", "True"]
