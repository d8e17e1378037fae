import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from floors import shipped

import flatslab
from flatslab.output import folder as folders

EXAMPLES = sorted(path.stem for path in shipped("joint").parent.glob("*.toml"))
FAILING = {"grid-elastic"}  # a slab too thin for its load, kept for its elastic answers
QUICK = ("--mesh", "1", "--until", "analysis")


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()
    }


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_shipped_case_runs_and_its_bars_pass_the_audit(name):
    if "[slab]" in shipped(name).read_text(encoding="utf-8"):
        result = flatslab.run(flatslab.load(shipped(name)))
        assert [check.key for check in result.designed.bars.checks if not check.passed] == []
    else:
        result = flatslab.member(shipped(name))
    assert result.status == ("fail" if name in FAILING else "pass")


def test_examples_are_listed_and_written_but_never_over_a_users_file(cli):
    assert [line.split()[0] for line in cli("example")[1].splitlines()] == EXAMPLES
    assert cli("example", "grid-floor")[0] == 0
    assert cli("check", "grid-floor.toml")[0] == 0
    assert Path("grid-floor-check/plan.png").stat().st_size > 10_000
    Path("grid-floor.toml").write_text("mine", encoding="utf-8")
    assert cli("example", "grid-floor")[0] == 2
    assert Path("grid-floor.toml").read_text(encoding="utf-8") == "mine"
    assert "did you mean 'joint'" in cli("example", "jont")[1]


def test_until_analysis_writes_forces_alone_and_says_so(cli):
    status, text = cli("run", shipped("grid-floor"), "-o", "out", "--code", "sp63-2012", *QUICK)
    data = json.loads(Path("out/results.json").read_text(encoding="utf-8"))
    assert (status, data["format"], data["code"], data["mesh"]["size"]) == (0, 1, "SP63-2012", 1)
    assert "required" not in data
    assert "Not checked" in text
    assert set(contents("out")) == {"results.json", "fields.vtu", folders.MANIFEST}


def test_a_failing_check_exits_with_3_and_whole_outputs(cli):
    Path("j.toml").write_text(shipped("joint").read_text(encoding="utf-8").replace("243.7", "900"), encoding="utf-8")
    status, text = cli("member", "j.toml", "-o", "out")
    assert status == 3
    assert "NOT MET" in text
    assert {"results.json", "report.html", "drawings.dxf"} <= set(contents("out"))


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (("run", "none.toml"), "no such file"),
        (("run", shipped("grid-floor"), "--mesh", "0.001"), "limit is 500,000"),
        (("check", shipped("grid-floor"), "--mesh", "0.001"), "limit is 500,000"),
        (("run", shipped("grid-floor"), "--mesh", "0"), "set to 0: mesh.size"),
        (("run", shipped("grid-floor"), "--code", "ACI"), "unknown code"),
        (("run", shipped("grid-floor"), "--lang", "fr"), "'fr' is not one of"),
        (("run", shipped("grid-floor"), "-o", shipped("joint")), "not a folder"),
        (("run", shipped("joint")), "use `flatslab member`"),
        (("member", shipped("grid-floor")), "use `flatslab run`"),
        (("view", "."), "holds no floor's results"),
    ],
)
def test_bad_input_exits_with_2_and_writes_nothing(cli, args, message):
    status, text = cli(*args)
    assert status == 2
    assert message in text
    assert not list(Path().iterdir())


def test_a_finished_run_leaves_no_stale_files_and_spares_the_users(cli):
    cli("member", shipped("joint"), "-o", "out")
    Path("out/plots/mine.png").write_bytes(b"mine")
    cli("run", shipped("grid-floor"), "-o", "out", *QUICK)
    assert set(contents("out")) == {"results.json", "fields.vtu", "plots/mine.png", folders.MANIFEST}
    Path("out/report.html").write_bytes(b"mine too")
    before = contents("out")
    status, text = cli("member", shipped("joint"), "-o", "out")
    assert (status, contents("out")) == (2, before)
    assert "report.html: was not written by flatslab" in text


@pytest.mark.parametrize("moves", range(0, 14, 2))
@pytest.mark.parametrize("fault", [KeyboardInterrupt(), PermissionError(13, "Permission denied", "b.xlsx")])
def test_a_save_that_is_cut_short_leaves_the_earlier_results(tmp_path, monkeypatch, moves, fault):
    def save(text, names):
        with folders.replacing(tmp_path) as new:
            for name in names:
                (new / name).write_text(text, encoding="utf-8")

    save("old", "abcdef")
    before, move, calls = contents(tmp_path), folders._move, iter(range(99))

    def failing(source, target):
        if next(calls) == moves:
            raise fault
        move(source, target)

    monkeypatch.setattr(folders, "_move", failing)
    with pytest.raises((KeyboardInterrupt, flatslab.InputError)) as stop:
        save("new", "bcdefg")
    assert contents(tmp_path) == before
    assert isinstance(fault, KeyboardInterrupt) or "open in Excel" in str(stop.value)


def test_a_windows_cyrillic_console_is_no_trouble(tmp_path):
    command = [sys.executable, "-m", "flatslab", "run", shipped("grid-floor"), "--lang", "uk", *QUICK]
    done = subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONIOENCODING": "cp1251"}, capture_output=True)
    assert done.returncode == 0
    assert "Сітка" in done.stdout.decode("cp1251")
