import errno
import os
import stat

import pytest

from solar.writing.atomic import replacing, write_text

pytestmark = pytest.mark.skipif(os.name != "posix", reason="links and permissions are those of POSIX")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize("exists", [True, False])
def test_a_link_is_written_through(tmp_path, exists):
    real = tmp_path / "store" / "result"
    real.parent.mkdir()
    if exists:
        real.write_text("old")
    link = tmp_path / "latest.csv"
    link.symlink_to("store/result")
    with replacing(link) as partial:
        assert partial.suffix == ".csv"
        partial.write_text("new")
    assert link.is_symlink() and real.read_text() == "new"


@pytest.mark.parametrize("permissions", [0o600, 0o664, 0o444])
def test_a_file_keeps_its_permissions(tmp_path, permissions):
    path = tmp_path / "result.csv"
    path.touch()
    path.chmod(permissions)
    with replacing(path) as partial:
        partial.write_text("new")
        assert mode(partial) == 0o600
    assert mode(path) == permissions and path.read_text() == "new"


def test_a_new_file_has_the_usual_permissions(tmp_path):
    (tmp_path / "usual").touch()
    write_text(tmp_path / "new", "text")
    assert mode(tmp_path / "new") == mode(tmp_path / "usual")


def test_a_failure_leaves_the_old_file_alone(tmp_path):
    path = tmp_path / "result.csv"
    path.write_text("old")
    with pytest.raises(ZeroDivisionError), replacing(path) as partial:
        partial.write_text("half")
        raise ZeroDivisionError
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "old"


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe.csv"
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write_text(pipe, "text")
        assert reader.read() == "text"


def test_a_failed_write_names_its_file(tmp_path):
    with pytest.raises(OSError, match=r"result\.csv") as caught, replacing(tmp_path / "result.csv"):
        raise OSError(errno.ENOSPC, "No space left on device")
    assert caught.value.filename == str(tmp_path / "result.csv")
