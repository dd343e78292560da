"""Fixtures that write a small file and read it back."""

import ast
import re

import pytest

import modspec as ms


def advice_in(message):
    """The options that a message spells out, after the value that it complains of."""
    remedy = message.rpartition(" cannot be used; ")[2]
    found = re.findall(r"(\w+)=(\(.*?\)|'.*?'|\w+)", remedy)
    return [(option, ast.literal_eval(value)) for option, value in found]


@pytest.fixture
def read(tmp_path):
    """The Network in a file with this text or these bytes."""

    def read(content, name="net.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return ms.read_network(path, **options)

    return read


@pytest.fixture
def links():
    """A network's weights as {"a-b": 2.0}, with the two names in alphabetical order."""

    def links(net):
        A = net.adjacency.tocoo()
        pairs = zip(A.row, A.col, A.data.tolist(), strict=True)
        return {"-".join(sorted([str(net.names[i]), str(net.names[j])])): w for i, j, w in pairs}

    return links


@pytest.fixture
def advised(read):
    """What comes of passing the first option that each error names, and those options."""

    def advised(content, name="net.txt", **options):
        try:
            return read(content, name, **options), options
        except ValueError as error:
            option, value = advice_in(str(error))[0]
        assert option not in options
        return advised(content, name, **options, **{option: value})

    return advised


@pytest.fixture
def refusal(read, tmp_path):
    """The message with which a file is refused. Each option that it names must settle its cause."""

    def refusal(content, name="net.txt", **options):
        with pytest.raises(ValueError) as caught:
            read(content, name, **options)
        message = str(caught.value)
        assert message.startswith(name)
        assert str(tmp_path) not in message
        for option, value in advice_in(message):
            try:
                read(content, name, **options | {option: value})
            except ValueError as error:
                assert str(error) != message and f"{option}=" not in str(error)
        refusal.advice = advice_in(message)
        return message

    return refusal
