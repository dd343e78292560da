"""What each network is, whom to credit, and how it is built."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..network import Network
from . import _bundled


@dataclass(frozen=True)
class Entry:
    """One network; ``build`` receives the paths of its ``files``, in order."""

    title: str
    citation: str
    build: Callable[..., Network]
    files: tuple = ()


CATALOGUE = {
    "adjnoun": Entry(
        "Words of David Copperfield",
        "M. E. J. Newman, Phys. Rev. E 74, 036104 (2006).",
        partial(_bundled.packaged, "adjnoun"),
    ),
    "celegans": Entry(
        "Neurons of C. elegans",
        "D. J. Watts and S. H. Strogatz, Nature 393, 440–442 (1998), from the data of "
        "J. G. White, E. Southgate, J. N. Thomson and S. Brenner, "
        "Phil. Trans. R. Soc. London B 314, 1–340 (1986).",
        partial(_bundled.packaged, "celegans"),
    ),
    "davis": Entry(
        "Southern women",
        "A. Davis, B. B. Gardner and M. R. Gardner, Deep South, "
        "University of Chicago Press (1941).",
        _bundled.davis,
    ),
    "dolphins": Entry(
        "Dolphins of Doubtful Sound",
        "D. Lusseau, K. Schneider, O. J. Boisseau, P. Haase, E. Slooten and S. M. Dawson, "
        "Behav. Ecol. Sociobiol. 54, 396–405 (2003).",
        partial(_bundled.packaged, "dolphins"),
    ),
    "football": Entry(
        "College football",
        "M. Girvan and M. E. J. Newman, Proc. Natl. Acad. Sci. USA 99, 7821–7826 (2002).",
        partial(_bundled.packaged, "football"),
    ),
    "karate": Entry(
        "Karate club",
        "W. W. Zachary, J. Anthropol. Res. 33, 452–473 (1977).",
        _bundled.karate,
    ),
    "les_miserables": Entry(
        "Les Misérables",
        "D. E. Knuth, The Stanford GraphBase, Addison-Wesley (1993).",
        _bundled.les_miserables,
    ),
    "polblogs": Entry(
        "Political blogs",
        "L. A. Adamic and N. Glance, The political blogosphere and the 2004 US election, "
        "WWW-2005 Workshop on the Weblogging Ecosystem (2005).",
        partial(_bundled.packaged, "polblogs"),
    ),
    "polbooks": Entry(
        "Political books",
        "V. Krebs, unpublished; leanings assigned by M. E. J. Newman.",
        partial(_bundled.packaged, "polbooks"),
    ),
    "serengeti": Entry(
        "Serengeti food web",
        "E. B. Baskerville, A. P. Dobson, T. Bedford, S. Allesina, T. M. Anderson et al., "
        "PLoS Comput. Biol. 7, e1002321 (2011). "
        "The classes were inferred by their model, not observed.",
        partial(_bundled.packaged, "serengeti"),
    ),
}
