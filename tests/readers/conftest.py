"""Fixtures that write a small file and read it back."""

import re

import pytest

import modspec as ms

OPTION = r"\w+=(?:\(.*?\)|'.*?'|\w+)"


def advice_in(message):
    """Each remedy that a message spells out, as a dict of the options that go together."""
    remedies = re.findall(f"(?:{OPTION}(?:, )?)+", message.rpartition(" cannot be used; ")[2])
    return [eval(f"dict({remedy})") for remedy in remedies]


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
    """What comes of passing the first remedy that each error names, and those options."""

    def advised(content, name="net.txt", **options):
        try:
            return read(content, name, **options), options
        except ValueError as error:
            remedy = advice_in(str(error))[0]
        return advised(content, name, **options, **remedy)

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
        for remedy in advice_in(message):
            try:
                read(content, name, **options | remedy)
            except ValueError as error:
                assert not any(f"{option}=" in str(error) for option in remedy)
        refusal.advice = advice_in(message)
        return message

    return refusal
