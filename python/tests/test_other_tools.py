"""What mfd writes, read by the tools that it is meant for."""

import io
import json
import os
import subprocess
from pathlib import Path

import gffutils
import gurobipy
import pandas
import pytest

ROOT = Path(__file__).parents[2]
# The seconds to wait for a process.
PATIENCE = 180


def mfd(*words, **more):
    return subprocess.check_output(["mfd", *map(str, words)], text=True, timeout=PATIENCE, **more)


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_gurobipy_gets_the_same_answers_from_exported_models(suffix):
    if "MFD_EXPORTS" not in os.environ:
        pytest.skip("cargo xtask test exports the models")
    answers = sorted(Path(os.environ["MFD_EXPORTS"]).glob("*.json"))
    assert len(answers) > 60
    with gurobipy.Env(params={"OutputFlag": 0, "MIPGap": 0}) as env:
        for answer in answers:
            with gurobipy.read(str(answer.with_suffix(suffix)), env) as model:
                model.optimize()
                least = json.loads(answer.read_text())
                found = model.ObjVal if model.Status == gurobipy.GRB.OPTIMAL else None
                assert found == (None if least is None else pytest.approx(least, abs=1e-3)), answer


@pytest.mark.parametrize("gene", [ROOT / "examples/isoquant-gene", ROOT / "../shared/data/formats/isoquant-gene"])
def test_a_gtf_reader_finds_the_introns_of_each_path(gene):
    if not gene.exists():
        pytest.skip("the shared datasets are not there")
    solve = ["solve", gene, "--minimize", "absolute-error", "--format"]
    paths = json.loads(mfd(*solve, "jsonl"))["paths"]
    vertices = pandas.read_csv(gene / "vertices.tsv", sep="\t", index_col="vertex_id")
    database = gffutils.create_db(mfd(*solve, "gtf"), ":memory:", from_string=True, disable_infer_transcripts=True)
    assert database.count_features_of_type("transcript") == len(paths) > 1
    for number, path in enumerate(paths, 1):
        transcript = database[f"isoquant-gene.{number}"]
        exons = database.children(transcript, featuretype="exon", order_by="start")
        introns = vertices.loc[[int(node) for node in path["nodes"]]].query("type == 'intron'")
        assert [[gap.start, gap.end] for gap in database.interfeatures(exons)] == introns[
            ["start", "end"]
        ].values.tolist()
        assert transcript["abundance"] == [str(path["weight"])]


def test_pandas_reads_the_table():
    graph = '# =cmd|\'x\'\t"y\n"=a b" "c\\td" 3\n'
    table = pandas.read_csv(io.StringIO(mfd("solve", "--format", "tsv", input=graph)), sep="\t")
    assert table[["name", "weight", "nodes"]].values.tolist() == [["'=cmd|'x'\\t\"y", 3, '"=a b" "c\\td"']]


def run_workflow(folder, *config):
    """Run it on the example graphs, and check that it gives what a single run does."""
    graphs = ROOT / "examples/genes.graph"
    snakemake = ["snakemake", "--snakefile", ROOT / "workflow/Snakefile", "--cores", "2"]
    subprocess.run([*snakemake, "--config", f"graphs={graphs}", *config], cwd=folder, check=True, timeout=PATIENCE)
    assert (folder / "results/paths.jsonl").read_text() == mfd("solve", graphs, "--format", "jsonl")


def test_the_workflow_scatters_retries_and_gathers(tmp_path):
    run_workflow(tmp_path, "shards=2", "time_limit=0")
    assert any(path.stat().st_size for path in (tmp_path / "results/retry").glob("*.jsonl"))


def test_the_workflow_runs_again_with_another_number_of_shards(tmp_path):
    for shards in [3, 2, 4]:
        run_workflow(tmp_path, f"shards={shards}")
