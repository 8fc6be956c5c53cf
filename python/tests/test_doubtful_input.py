"""Input with gaps, and input that may not say what the caller meant."""

import io

import networkx
import pandas
import pytest

import mfd

# A warning that a test does not expect fails it.
pytestmark = pytest.mark.filterwarnings("error::UserWarning")

NOISY = [("s", "a", 30), ("a", "t", 33)]


def table(text, **options):
    return pandas.read_csv(io.StringIO(text), **options)


def multigraph(text):
    return networkx.from_pandas_edgelist(table(text), "from", "to", True, networkx.MultiDiGraph)


def test_a_tolerance_may_be_a_percentage():
    assert mfd.decompose(NOISY, tolerance="10%").k == 1
    assert mfd.decompose(NOISY, tolerance="1%").status == "infeasible"
    for _ in range(2):
        with pytest.warns(UserWarning, match="write 0.1 or 10%"):
            assert mfd.decompose(NOISY, tolerance=10).k == 0
    with pytest.raises(ValueError, match="write 0.2 or 20%"):
        mfd.decompose(NOISY, tolerance=20)


@pytest.mark.parametrize("options", [{}, {"dtype_backend": "numpy_nullable"}])
@pytest.mark.parametrize(
    "text",
    [
        "from,to,flow\ns,a,3\na,b,NA\nb,t,3\n",
        "from,to,low,high\ns,a,3,3\na,b,NA,NA\nb,t,3,3\n",
        "from,to,flow,ignore,length,error_weight\ns,a,3,NA,2,NA\na,b,9,1,NA,2\nb,t,3,NA,NA,NA\n",
    ],
)
def test_na_in_a_table_is_no_value(text, options):
    result = mfd.decompose(table(text, **options))
    assert (result.paths, result.weights) == ([["s", "a", "b", "t"]], [3])


def test_where_values_are_on_nodes_a_subpath_may_skip_some():
    graph = networkx.DiGraph([("a", "m"), ("b", "m"), ("m", "c"), ("m", "d")])
    networkx.set_node_attributes(graph, {"a": 5, "b": 3, "m": 8, "c": 5, "d": 3}, "flow")
    result = mfd.decompose(graph, subpaths=[["a", "d"]])
    assert result.k == 3
    assert ["a", "m", "d"] in result.paths


@pytest.mark.parametrize(
    ("graph", "cause", "k"),
    [
        ([("s", "exon1", 3), ("Exon1", "t", 3)], '"exon1" and "Exon1"', 2),
        ([("s", "exon 1", 3), ("exon\xa01", "t", 3)], "spacing", 2),
        (table("from,to,flow\n"), "no edges", 0),
        (table("from,to,flow\ns,t,NA\n"), "no edge or node has a value", 0),
        (table("sample,from,to,flow\nA,s,a,3\nA,a,t,3\nB,s,a,4\nB,a,t,4\n"), "another 'sample'", 2),
        (multigraph("sample,from,to,flow\nA,s,t,3\nB,s,t,4\n"), "another 'sample'", 2),
    ],
)
def test_a_doubtful_graph_is_solved_with_a_warning(graph, cause, k):
    with pytest.warns(UserWarning, match=cause) as caught:
        assert mfd.decompose(graph).k == k
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(UserWarning, match=f"graph 1: .*{cause}"):
        mfd.decompose_many([NOISY, graph])


@pytest.mark.parametrize("read", [table, multigraph])
def test_parallel_edges_with_labels_get_no_warning(read):
    assert mfd.decompose(read("name,chr,from,to,flow\nx,1,s,a,3\ny,1,s,a,4\nz,1,a,t,7\n")).weights == [4, 3]
