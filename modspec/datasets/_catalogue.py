"""What each network is, whom to credit, and how it is built."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..network import Network
from . import _bundled, _remote
from ._download import RemoteFile


@dataclass(frozen=True)
class Entry:
    """One network; ``build`` receives the paths of its ``files``, in order."""

    title: str
    citation: str
    build: Callable[..., Network]
    files: tuple[RemoteFile, ...] = ()


# Each address names a commit, so the file behind it cannot change.
_GITHUB = "https://raw.githubusercontent.com"
_PAJEK = f"{_GITHUB}/bavla/Nets/7ec138b740b86f4455687eabfc51ba949b5346cf/data/Pajek"
_TURING = (
    f"{_GITHUB}/alan-turing-institute/network-comparison/ee67bd42320a587adae49bafea6a59bfb50aafc6"
)
_LACKNER = f"{_GITHUB}/slackner/anti-community/b4f49a7aaebe9b141fc2a1a4d088a1889621d407"
_CFDB = f"{_GITHUB}/skinnider/CFdb-analysis/a55a8572adc954a7786ccbcaedaa338369f048fc"
_PAJEK_CREDIT = "From V. Batagelj and A. Mrvar, Pajek data sets; CC BY-NC-SA 2.5."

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
    "ecoli": Entry(
        "Proteins of E. coli",
        "Peregrín-Alvarez, Xiong, Su and Parkinson, PLoS Comput. Biol. 5, e1000523 (2009).",
        _remote.ecoli,
        (
            RemoteFile(
                "ECL.txt",
                f"{_TURING}/inst/extdata/VRPINS/ECL.txt",
                "974f88874d437d1ed13a2899f04b09488436ae05d849fd1605d08bd357a9f956",
            ),
        ),
    ),
    "ecoli_butland": Entry(
        "Proteins of E. coli, after Butland et al.",
        "Butland et al., Nature 433, 531 (2005). "
        "From the repository skinnider/CFdb-analysis; no licence stated.",
        _remote.ecoli_butland,
        (
            RemoteFile(
                "Butland2005.csv",
                f"{_CFDB}/data/resources/interactomes/Butland2005.csv",
                "b3ff0423e63e032751f59454041ad87e29f5b57318b1ad3f43dc040eb3de906c",
            ),
        ),
    ),
    "helium": Entry(
        "Spectral lines of helium",
        "Lackner, Spitz, Weidemüller and Gertz, SSDBM (2018).",
        _remote.helium,
        (
            RemoteFile(
                "helium.graph",
                f"{_LACKNER}/datasets/atomic-helium/result.graph",
                "1e563b6415d5d182521ad2e7bdbf6207e16d9a7d1396dd6c1f0a5898b7d5f718",
            ),
            RemoteFile(
                "helium-ground-truth-l.txt",
                f"{_LACKNER}/datasets/atomic-helium/ground-truth-l.txt",
                "ff65e1a06fcd22d632d23c0ebecb3e62f20d7678667741000a11ce06bba8c45d",
            ),
        ),
    ),
    "small_world": Entry(
        "Small World citations",
        f"E. Garfield, HistCite (2002), with the permission of ISI. {_PAJEK_CREDIT}",
        _remote.small_world,
        (
            RemoteFile(
                "SmallW.zip",
                f"{_PAJEK}/bib/cite/SmallW.zip",
                "31e0cbc8b96ad52e5f50236e3fc17a584ed9f6f3b0baf9abda57708733fae263",
            ),
        ),
    ),
    "yeast": Entry(
        "Proteins of yeast",
        f"D. Bu et al., Nucleic Acids Res. 31, 2443–2450 (2003). {_PAJEK_CREDIT}",
        _remote.yeast,
        (
            RemoteFile(
                "Yeast.zip",
                f"{_PAJEK}/bio/Yeast/Yeast.zip",
                "3ceea4b13fb907e8c346c2fe76f7ec559af977e3b5e5acaaa96f4a19bc5dfb5b",
            ),
        ),
    ),
}
