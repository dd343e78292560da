"""Matrices whose names, titles or gaps could pass for something else."""

import numpy as np
import pandas as pd
import pytest

WEB = {"fly-frog": 1, "frog-snail": 1, "heron-snail": 1, "frog-heron": 1}
VISITS = {"bee-rose": 1, "moth-rose": 1, "fly-iris": 1, "iris-moth": 1}


@pytest.mark.parametrize("title", ["moth dark type", "Day", "weight", "Count"])
@pytest.mark.parametrize("corner", ["", "plant"])
@pytest.mark.parametrize("count", [1, 3])
def test_a_column_may_be_called_like_an_attribute(read, links, title, corner, count):
    net = read(f"{corner},bee,fly,{title}\nrose,{count},0,1\niris,0,1,1\n")
    assert (net.names, net.n_edges) == (["rose", "iris", "bee", "fly", title], 4)


@pytest.mark.parametrize(
    "text",
    [
        ",frog,heron\nfly,1,0\nsnail,1,1\nfrog,0,1\n",
        "prey,frog,heron\nfly,1,0\nsnail,1,1\nfrog,0,1\nheron,0,0\n",
        ",fly,snail,frog\nfrog,1,1,0\nheron,0,1,1\n",
        ",fly,snail,frog,heron\nfrog,1,1,0,0\nheron,0,1,1,0\n",
        ",frog,heron,fly\nfly,1,0,0\nsnail,1,1,0\nfrog,0,1,0\n",
        '"frog" "heron"\n"fly" 1 0\n"snail" 1 1\n"frog" 0 1\n',
        "guild,prey,frog,heron\nx,fly,1,0\nx,snail,1,1\ny,frog,0,1\n",
    ],
)
def test_rows_and_columns_of_one_name_are_one_node(read, links, text):
    net = read(text)
    assert (net.n_nodes, links(net)) == (4, WEB)
    assert {"row frog", "column frog"} <= set(read(text, format="bipartite").names)


@pytest.mark.parametrize("seed", range(8))
def test_a_random_food_web_against_the_dense_formula(advised, seed):
    rng = np.random.default_rng(seed)
    species = [f"sp {letter}" for letter in "abcdefghijkl"]
    prey, eaters = (rng.permutation(species)[: rng.integers(7, 11)] for _ in range(2))
    web = pd.DataFrame(rng.integers(0, 4, (len(prey), len(eaters))), prey, eaters)
    net, _ = advised(web.to_csv())
    A = web.reindex(index=net.names, columns=net.names, fill_value=0).to_numpy()
    assert set(net.names) == {*prey, *eaters}
    np.testing.assert_array_equal(net.adjacency.toarray(), A + A.T - np.diag(A.diagonal()))


@pytest.mark.parametrize(
    "text",
    [
        '"","a","b","c"\n"a",NA,1,0\n"b",1,NA,2\n"c",0,2,NA\n',
        '"a" "b" "c"\n"a" NA 1 0\n"b" 1 NA 2\n"c" 0 2 NA\n',
        "a,b,c\nNA,1,0\n1,NA,2\n0,2,NA\n",
        ",c,a,b\na,0,nan,1\nb,2,1,nan\nc,nan,0,2\n",
        ",a,b,c\na,-,1,0\nb,1,-,2\nc,0,2,-\n",
        ",a,b,c\na,NA,NA,NA\nb,1,NA,NA\nc,0,2,NA\n",
        "a,b,c,name\n0,1,0,a\n1,0,2,b\n0,2,0,c\n",
        "a,,b,c\n0,a,1,0\n1,b,0,2\n0,c,2,0\n",
        "name,group,a,b,c\na,red,0,1,0\nb,red,1,0,2\nc,blue,0,2,0\n",
        "group,name,a,b,c\nred,a,0,1,0\nred,b,1,0,2\nblue,c,0,2,0\n",
        ",a,b,c,remark\na,0,1,0,new\nb,1,0,2,\nc,0,2,0,\n",
    ],
)
def test_gaps_and_columns_of_text_leave_the_same_matrix(read, links, text):
    net = read(text)
    assert (net.names, links(net)) == (["a", "b", "c"], {"a-b": 1, "b-c": 2})
    assert links(read(text, weight=False)) == {"a-b": 1, "b-c": 1}


def test_the_smallest_matrix_from_r(read, links):
    net = read('"","a","b"\n"a",NA,1\n"b",1,NA\n')
    assert (net.names, links(net)) == (["a", "b"], {"a-b": 1})


@pytest.mark.parametrize("options", [{}, {"weight": False}])
def test_a_gap_off_the_diagonal_is_no_zero(refusal, options):
    message = refusal(",a,b,c\na,NA,1,0\nb,1,NA,NA\nc,0,2,NA\n", **options)
    assert "line 3" in message and "Write 0" in message and "weight=" not in message


@pytest.mark.parametrize(
    "text",
    [
        "plant,family,bee,fly,moth\nrose,R,1,0,1\niris,I,0,1,1\n",
        "bee,fly,moth,plant\n1,0,1,rose\n0,1,1,iris\n",
        "bee,fly,moth,plant\n1,0,1,rose\n0,1,1,iris\n0,0,0,lily\n",
    ],
)
def test_a_bipartite_matrix_with_text_elsewhere_is_advised(advised, links, text):
    net, options = advised(text)
    assert (links(net), options) == (VISITS, {"format": "bipartite"})


def test_a_column_of_other_numbers_is_no_node_without_a_question(refusal):
    assert "'age'" in refusal("name,age,a,b,c\na,31,0,1,0\nb,45,0,0,1\nc,28,0,0,0\n")


@pytest.mark.parametrize("corner", ["", "plant"])
@pytest.mark.parametrize("sep", ",\t")
def test_rows_may_have_numbers_for_names(advised, links, corner, sep):
    text = f"{corner},a bee,a fly,a moth\n1120,4,0,0\n1340,0,5,7\n1422,0,0,1\n1500,2,0,0\n"
    assert links(advised(text.replace(",", sep))[0]) == {
        **{"1120-a bee": 4, "1340-a fly": 5, "1340-a moth": 7},
        **{"1422-a moth": 1, "1500-a bee": 2},
    }


@pytest.mark.parametrize(
    "text",
    [
        "pupil,11,25,37\n11,0,1,0\n25,1,0,2\n37,0,2,0\n",
        "id,team,11,25,37\n11,red,0,1,0\n25,red,1,0,2\n37,blue,0,2,0\n",
        "team,id,11,25,37\nred,11,.,1,0\nred,25,1,.,2\nblue,37,0,2,.\n",
    ],
)
def test_a_square_matrix_may_have_numbers_for_names(read, links, text):
    assert links(read(text)) == {"11-25": 1, "25-37": 2}


def test_a_species_in_two_spellings_is_pointed_out(read):
    assert "Kept 'frog' and 'Frog'" in repr(read(",Frog,Heron\nfly,1,0\nsnail,1,1\nfrog,0,1\n"))
