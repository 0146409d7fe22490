"""A flexible selection: ranks, a pilot model, its basis terms, and then the posterior on all of those."""

from typing import NamedTuple

import numpy as np

from solar.calibrated.by_probability import Selection, pilot_model
from solar.calibrated.families.family import Family
from solar.calibrated.flexible.basis import BasisTerm, BasisTerms
from solar.calibrated.flexible.link import Link, departure_from_a_line
from solar.calibrated.flexible.ordering import in_canonical_order
from solar.calibrated.flexible.outcome import AS_IT_IS, Scale, unexplained_share
from solar.calibrated.flexible.ranks import Ranks
from solar.calibrated.flexible.stepwise import Stepwise
from solar.calibrated.posterior.sets import Discovery
from solar.calibrated.selecting import sampled_columns
from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.data.structure import Structure
from solar.data.terms import SumOfTerms, Term
from solar.numerics.scaling import standardise

# A column this correlated with a bent one gets the same bends, or it could not compete for the effect.
_RIVAL = 0.8
_MOST_RIVALS = 30
_ROWS_FOR_RIVALS = 1000
# Beyond this many cells, ranks are held in single precision.
_LARGE = 1_000_000
# From these χ², a product is named as an interaction, and makes a discovery of its other column too.
_NAMED_PRODUCT, _CLEAR_PRODUCT = 14.0, 25.0


class Expansion(NamedTuple):
    """The ranks of all columns, and then the ``terms``. ``partners`` are (owner, partner and its rivals)."""

    ranks: Ranks
    terms: list[Term]
    scale: Scale | None
    partners: list[tuple[int, list[int]]]
    interactions: list[tuple[int, int]]  # the columns of the clear products, the owner first
    link: Link | None = None

    @property
    def owners(self) -> Indices:
        """The column of X to which each new column belongs."""
        first = np.arange(self.ranks.knots.shape[1])
        return np.append(first, [term.columns[0] for term in self.terms]).astype(np.intp)

    def outcome(self, X: Floats, y: Floats) -> Floats:
        """What the sum of the terms has to explain: y on its scale, less what the link adds."""
        if self.scale is not None:
            y = self.scale.line(y)
        return y if self.link is None else y - self.link(X)

    def of(self, sample: Sample) -> Sample:
        p = sample.X.shape[1]
        Z = self.ranks.values(sample.X, len(self.terms), np.float32 if sample.X.size > _LARGE else float)
        for place, term in enumerate(self.terms, start=p):
            Z[:, place] = term.of(sample.X)
        structure = Structure(sample.structure.group[self.owners], sample.structure.kept[self.owners])
        y = self.outcome(sample.X, sample.y)
        return sample._replace(X=Z, y=y, structure=structure, n_bends=len(self.terms))

    def term(self, place: int) -> Term:
        p = self.ranks.knots.shape[1]
        return Term((place,), (self.ranks.line(place),)) if place < p else self.terms[place - p]


def _best_scale(sample: Sample, options: list[Scale], search: Stepwise) -> Scale:
    """The one on which a rich model of the pilot's columns explains most."""
    refit = search.refit(search.rich_terms(search.refit([])))
    if refit.basis.shape[1] == 1:
        return options[0]

    def left(scale: Scale) -> float:
        return unexplained_share(refit.whitening.apply(standardise(scale.line(sample.y)).values), refit.basis)

    return min(options, key=left)


def _link(search: Stepwise) -> Link | None:
    """One variable needs none, since its own curve does the same."""
    ranked, basis = search.ranked, search.basis
    if ranked.strata is not None or len(set(ranked.structure.group[search.model])) < 2:
        return None
    basis_terms = list(search.chosen)
    refit = search.refit(basis_terms)
    departure = departure_from_a_line(ranked, search.family, refit)
    if departure is None:
        return None
    terms = [Term((column,), (basis.ranks.line(column),)) for column in search.model]
    terms += [basis.term(basis_term) for basis_term in basis_terms]
    return Link(SumOfTerms(terms, refit.coef, refit.intercept), departure)


def _rivals(ranked: Sample, columns: list[int], allowed: Indices) -> dict[int, list[int]]:
    Z = ranked.X[:: len(ranked.y) // _ROWS_FOR_RIVALS + 1]
    own = standardise(Z[:, columns]).values.astype(Z.dtype)
    deviations = np.sqrt(np.maximum(np.einsum("ij,ij->j", Z, Z) / len(Z) - Z.mean(axis=0) ** 2, 1e-6))
    closeness = np.abs(own.T @ Z)[:, allowed] / len(Z) / deviations[allowed]
    found = {}
    for column, row in zip(columns, closeness, strict=True):
        close = np.flatnonzero(row >= _RIVAL)
        found[column] = allowed[close[np.argsort(-row[close], kind="stable")][:_MOST_RIVALS]].tolist()
    return found


def _pilot_columns(ranked: Sample, sampled: Indices, family: Family, n_jobs: int | None) -> Indices:
    columns = in_canonical_order(ranked, sampled)
    part = ranked.on_columns(columns)
    return columns[pilot_model(part, family, n_jobs)[part.structure.group] | part.structure.kept]


def expand(sample: Sample, family: Family, n_jobs: int | None) -> Expansion:
    ranks = Ranks.of(sample)
    options = family.scales(sample)
    ranked = Expansion(ranks, [], options[0] if options else None, [], []).of(sample)
    sampled = sampled_columns(sample)
    model = _pilot_columns(ranked, sampled, family, n_jobs) if len(sampled) else sampled
    basis = BasisTerms(sample.X, ranks)
    search = Stepwise(ranked, family, basis, model)
    search.may_bend &= np.isin(np.arange(len(search.may_bend)), sampled)
    scale = _best_scale(sample, options, search) if len(options) > 1 else None
    if scale is not None:
        search.ranked = ranked._replace(y=scale.line(sample.y))
    search.run()
    link = _link(search) if scale is not None else None

    involved = sorted({column for basis_term in search.chosen for column in basis_term.columns})
    others = np.setdiff1d(np.flatnonzero(search.may_bend), search.model)
    rivals = _rivals(ranked, involved, others) if involved else {}
    basis_terms: dict[BasisTerm, float] = {}
    for (kind, (owner, *partner)), statistic in search.chosen.items():
        basis_terms |= {BasisTerm(kind, (column, *partner)): statistic for column in (owner, *rivals[owner])}
    named = [
        each.columns
        for each, statistic in basis_terms.items()
        if len(each.columns) == 2 and statistic > _NAMED_PRODUCT
    ]
    partners = [
        (basis_term.columns[0], [basis_term.columns[1], *rivals[basis_term.columns[1]]])
        for basis_term, statistic in search.chosen.items()
        if len(basis_term.columns) == 2 and statistic > _CLEAR_PRODUCT
    ]
    terms = [basis.term(basis_term) for basis_term in basis_terms if basis.has(basis_term)]
    if scale is not None and scale.name == AS_IT_IS:
        scale = None
    return Expansion(ranks, terms, scale, partners, named, link)


def with_partners(found: Selection, expansion: Expansion, structure: Structure) -> Selection:
    """A column that matters only in a product is as likely as the column that owns the product."""
    group, kept = structure
    probability, inclusion = found.probability.copy(), found.inclusion.copy()
    candidates = {resolution: list(each) for resolution, each in found.candidates.items()}
    for owner, columns in expansion.partners:
        members = list(dict.fromkeys(group[columns].tolist()))
        chance = float(found.probability[group[owner]])
        if kept[columns].any():
            continue
        for resolution, listed in candidates.items():
            clashes = [each for each in listed if set(each.members) & set(members)]
            if any(each.probability >= chance or len(each.members) > 1 for each in clashes):
                continue
            if resolution == "set" or len(members) == 1:
                listed[:] = [each for each in listed if each not in clashes] + [Discovery(members, chance)]
                probability[members] = np.maximum(probability[members], chance / len(members))
                inclusion[members] = np.maximum(inclusion[members], chance)
    return found._replace(probability=probability, candidates=candidates, inclusion=inclusion)
