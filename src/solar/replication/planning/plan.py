"""Every job of a run: fits, summaries, exhibits, verdicts and the products that carry them."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from solar.replication.planning.job import Job
from solar.replication.planning.stored import stored_twin
from solar.replication.planning.study import Config, Exhibit, Study

_HERE = "solar.replication"


def _by_name(studies: Sequence[Study], names: Callable[[Study], Mapping[str, Any]]) -> dict[str, Study]:
    homes: dict[str, Study] = {}
    for study in studies:
        for name in names(study):
            if homes.setdefault(name, study) is not study:
                raise ValueError(f"{homes[name].package} and {study.package} both declare {name!r}.")
    return homes


class Plan:
    """Jobs are made when first asked for, so one figure does not cost the planning of all."""

    def __init__(self, config: Config, studies: Sequence[Study], root: Path) -> None:
        self.config, self.studies, self.root = config, studies, root
        self.results, self.figures = f"results/{config['run']}", f"figures/{config['run']}"
        self.experiments = _by_name(studies, lambda study: study.experiments)
        self.summaries = _by_name(studies, lambda study: study.summaries)
        self.exhibits = _by_name(studies, lambda study: study.exhibits)
        self._published = {"published": str(root / "config/published.yaml")}
        for name in ("fits", "summary", "exhibit", "claims", "provenance", "html_report"):
            setattr(self, name, cache(getattr(self, name)))
        if config["from_stored"]:
            self.exhibits = {
                name: study for name, study in self.exhibits.items() if self._has_rows(study.exhibits[name])
            }

    def _has_rows(self, exhibit: Exhibit) -> bool:
        return all(
            self.fits(self.summaries[need].summaries[need]) for need in exhibit.needs if need != "published"
        )

    def _job(self, name: str, function: str, outputs: Any, arguments: Any, **more: Any) -> Job:
        outputs = {"file": f"{self.results}/{outputs}"} if isinstance(outputs, str) else outputs
        return Job(f"{_HERE}.{function}", arguments, outputs, f"{self.results}/records/{name}.json", **more)

    def described_fits(self, experiment: str) -> dict[str, tuple[Job, bool]]:
        """Each with whether it can run here. Its record lies beside it, so that fits can be moved."""
        jobs = {}
        for name, fit in (
            self.experiments[experiment].experiments[experiment](experiment, self.config).items()
        ):
            stem = f"{self.results}/fits/{experiment}/{name}"
            call = {"function": fit.function, "arguments": fit.arguments}
            outputs, record = {"file": f"{stem}.csv"}, f"{stem}.json"
            job = Job(f"{_HERE}.tidy:write_fit", call, outputs, record, {}, fit.files, fit.alone)
            jobs[name] = job, fit.available
        return jobs

    def fits(self, experiment: str) -> dict[str, Job]:
        described = self.described_fits(experiment)
        if not self.config["from_stored"]:
            return {name: job for name, (job, available) in described.items() if available}
        twins = {name: stored_twin(self.root, experiment, name, job) for name, (job, _) in described.items()}
        return {name: twin for name, twin in twins.items() if Path(twin.output).exists()}

    def _rows(self, *experiments: str) -> dict[str, list[Job]]:
        return {name: list(self.fits(name).values()) for name in experiments}

    def summary(self, name: str) -> Job:
        study = self.summaries[name]
        call, inputs = {"function": f"{study.package}.summaries:{name}"}, self._rows(study.summaries[name])
        return self._job(
            f"summaries/{name}", "tidy:write_summary", f"summaries/{name}.csv", call, inputs=inputs
        )

    def exhibit_files(self, name: str) -> dict[str, str]:
        if self.exhibits[name].exhibits[name].kind == "figure":
            return {suffix: f"{self.figures}/{name}.{suffix}" for suffix in ("pdf", "png")}
        return {suffix: f"{self.results}/tables/{name}.{suffix}" for suffix in ("tex", "csv", "html")}

    def _stored_remark(self, exhibit: Exhibit) -> str:
        experiments = dict.fromkeys(
            self.summaries[need].summaries[need] for need in exhibit.needs if need != "published"
        )
        absent = {
            name.partition("/")[0]: None
            for experiment in experiments
            for name in self.described_fits(experiment)
            if name not in self.fits(experiment)
        }
        return "From stored fits." * bool(
            experiments
        ) + f" Not run, or only in part: {', '.join(absent)}." * bool(absent)

    def exhibit(self, name: str) -> Job:
        study = self.exhibits[name]
        exhibit = study.exhibits[name]
        return self._job(
            f"exhibits/{name}",
            f"style.writing:write_{exhibit.kind}",
            self.exhibit_files(name),
            {
                "function": f"{study.package}.{exhibit.module}:{name}",
                "title": exhibit.title,
                "options": exhibit.options(self.config),
                "remark": self._stored_remark(exhibit) if self.config["from_stored"] else "",
            },
            inputs={need: [self.summary(need)] for need in exhibit.needs if need != "published"},
            files=self._published if "published" in exhibit.needs else {},
        )

    def claims(self) -> Job:
        sources = [[f"{study.package}.claims:claims", study.claims] for study in self.studies if study.claims]
        return self._job(
            "claims",
            "verdicts.table:write_claims",
            "claims.csv",
            {"sources": sources, "resamples": self.config["simulation"]["bolasso_resamples"]},
            inputs=self._rows(*(name for _, experiments in sources for name in experiments)),
            files=self._published,
        )

    def provenance(self) -> Job:
        names = {"facts": "provenance.json", "config": "config.yaml", "costs": "costs.csv"}
        pairs = self._with_stored_twins()
        planned = sum(len(self.described_fits(name)) for name in self.experiments)
        return self._job(
            "provenance",
            "report.provenance:write_provenance",
            {key: f"{self.results}/{name}" for key, name in names.items()},
            {"config": self.config, "planned": planned, "compared": [job.output for job, _ in pairs]},
            inputs=self._rows(*self.experiments) | {"stored": [twin for _, twin in pairs]},
        )

    def _with_stored_twins(self) -> list[tuple[Job, Job]]:
        """The fits of this run that the store has too, from the same config."""
        pairs = [
            (job, stored_twin(self.root, experiment, name, job))
            for experiment in self.experiments
            for name, job in self.fits(experiment).items()
            if not (job.alone or self.config["from_stored"])
        ]
        return [
            (job, twin)
            for job, twin in pairs
            if twin.recorded().get("fingerprint", {}).get("config") == job.fingerprint["config"]
        ]

    def _document(self, name: str, function: str, output: str, template: str = "") -> Job:
        """A product that shows every exhibit, beside the verdicts."""
        exhibits = {name: study.exhibits[name] for name, study in self.exhibits.items()}
        listing = [[name, exhibit.title, exhibit.claims] for name, exhibit in exhibits.items()]
        inputs = {name: [self.exhibit(name)] for name in exhibits}
        if template:
            inputs |= {"claims": [self.claims()], "provenance": [self.provenance()]}
        files = {"template": str(self.root / "workflow/report" / template)} if template else {}
        arguments = {"run": self.config["run"], "exhibits": listing}
        return self._job(name, f"report.{function}", output, arguments, inputs=inputs, files=files)

    def html_report(self) -> Job:
        return self._document("html_report", "pages:write_report", "report.html", "report.html.j2")

    def latex_document(self) -> Job:
        return self._document("latex_document", "document:write_document", "exhibits.tex")

    def findings(self) -> Job:
        return self._document("findings", "pages:write_findings", "findings", "findings.md.j2")

    def article(self) -> Job:
        """It needs the exhibits that its template names."""
        template = self.root / "workflow/report/article.tex.j2"
        named = re.findall(r'(?:picture|table|cell)\("(\w+)"', template.read_text(encoding="utf-8"))
        if absent := sorted(set(named) - set(self.exhibits)):
            raise ValueError(f"The article needs {', '.join(absent)}, whose fits are not stored.")
        inputs = {name: [self.exhibit(name)] for name in named}
        return self._job(
            "article",
            "report.article:write_article",
            {suffix: f"{self.results}/article.{suffix}" for suffix in ("pdf", "tex")},
            {},
            inputs=inputs | {"claims": [self.claims()], "provenance": [self.provenance()]},
            files=self._published | {"template": str(template)},
        )

    def archive(self) -> Job:
        products = [*self.html_report().upstream(), self.html_report(), self.latex_document()]
        return self._job(
            "archive", "report.archive:write_archive", "replication.zip", {}, inputs={"all": products}
        )
