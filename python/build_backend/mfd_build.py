"""maturin's build backend, with the libclang that pip installed beside it. HiGHS's bindings need one."""

import importlib.util
import os
import shlex
import subprocess
import sys
import sysconfig
from pathlib import Path

from maturin import (
    build_editable,
    build_sdist,
    build_wheel,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_wheel",
]


def use_packaged_libclang() -> None:
    """Point bindgen at the libclang package, unless the user has chosen one."""
    package = importlib.util.find_spec("clang")
    if "LIBCLANG_PATH" in os.environ or sys.platform != "linux" or package is None or package.origin is None:
        return
    os.environ["LIBCLANG_PATH"] = str(Path(package.origin).parent / "native")
    # The package has no headers of its own, so it borrows the C compiler's.
    builtin = subprocess.run(["cc", "-print-file-name=include"], capture_output=True, text=True, check=True)
    folders = [builtin.stdout.strip(), "/usr/include", f"/usr/include/{sysconfig.get_config_var('MULTIARCH')}"]
    words = ["-nostdinc", *(word for folder in folders for word in ("-isystem", folder))]
    os.environ.setdefault("BINDGEN_EXTRA_CLANG_ARGS", shlex.join(words))


use_packaged_libclang()
os.environ.setdefault("MATURIN_NO_MISSING_BUILD_BACKEND_WARNING", "1")
