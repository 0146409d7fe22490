# The headline verdicts, and the choices under which each is judged again, one at a time.
# README.md explains the keys.

verdicts:
  table1.row.solar: Table 1's count for solar
  abstract.i: "(i) as a whole"
  abstract.i.reduction: "(i) cuts redundant variables by 64%"
  abstract.i.accuracy: "(i) is exact more often"
  abstract.i.load: "(i) takes under a third of the time"
  abstract.i.against-descent: "(i) against coordinate descent"
  section4.stability: Solar is more stable than the lasso
  abstract.ii: "(ii) as a whole"
  abstract.ii.collider.sis: "(ii) beats screening in 2a"
  abstract.ii.collider.strong-rule: "(ii) beats the lasso in 2a"
  abstract.ii.confounder.sis: "(ii) beats screening in 2b"
  abstract.ii.confounder.strong-rule: "(ii) beats the lasso in 2b"
  example2b.solar-keeps-x3: "(ii) rejects the redundant x3 in 2b"
  abstract.ii.irc: "(ii) resists the proxy of Example 3"
  example3.solar.1/2: "(ii) picks it in under 10% at ω = 1/2"
  example3.matched-size: Also against a lasso of its size
  abstract.iii: "(iii) as a whole"
  abstract.iii.signals-forced: "(iii) if signals are always tested"
  abstract.iii.unselected-is-1: "(iii) if unselected means missed"
  abstract.iv: "(iv) as a whole"
  abstract.iv.sparsity: "(iv) bsolar-3 is sparser than bolasso"
  abstract.iv.near-bolasso-H: "(iv) it is close to bolasso-H"
  abstract.iv.ranking: "(iv) it ranks better"
  abstract.iv.load: "(iv) it costs one lasso"
  bsolar-5.sparsity: Bsolar-5 is sparser than bolasso
  abstract.v: "(v) takes 98% less time"
  theory.separation: The average path separates
  theory.consistency.theorem-1: The proofs' rule becomes exact
  theory.consistency: The rule in use becomes exact
  theory.weak-signals.lemma-5: The bound on weak signals holds
  peers.mcp: MCP is exact more often
  peers.relaxed-lasso: The relaxed lasso is exact more often
  averaging.size: Averaging matters for the size
  averaging.exact: Averaging matters for exactness
  repairs.finer-grid: A finer grid makes solar sparser
  repairs.copies-together: Keeping copies together helps bsolar
  real: "Real tables, as a whole"
  real.sparsity: "Real tables: under half the variables"
  real.fit: "Real tables: at nearly the same fit"

# Questions of ours that rest on the added studies, and so are not in claims.csv.
statements:
  - {id: bsolar-5.sparsity, text: Variables that bsolar-5 selects less those of bolasso, value: 0, relation: <,
     each_setting: true}
  - {id: peers.mcp, text: MCP's share of exact recoveries less solar's, value: 0, relation: ">",
     each_setting: true}
  - {id: peers.relaxed-lasso, text: The relaxed lasso's share of exact recoveries less solar's, value: 0, relation: ">",
     each_setting: true}
  - id: averaging.size
    text: Averaging's share of solar's lead over the lasso in redundant variables
    value: 0.25
    relation: ">"
    protocols: [paper]
    each_setting: true
  - id: averaging.exact
    text: Averaging's share of solar's lead over the lasso in exact recoveries
    value: 0.25
    relation: ">"
    protocols: [paper]
    each_setting: true
  - id: repairs.finer-grid
    text: The change in solar's redundant variables with a finer grid
    value: 0
    relation: <
    protocols: [solarpy]
    each_setting: true
  - id: repairs.copies-together
    text: The change in bsolar-3's redundant variables if copies of a row stay together
    value: 0
    relation: <
    protocols: [paper]
    each_setting: true
  - id: real
    text: On real tables, solar keeps far fewer variables than the lasso, at nearly the same fit
    kind: all
    parts: real\..+
  - id: real.sparsity
    text: Solar's columns over the lasso's, in the geometric mean over real tables
    kind: ratio
    value: 0.5
    relation: <
  - id: real.fit
    text: The lasso's held-out R² less solar's, in points and in the mean over real tables
    value: 0
    margin: 5
    relation: <

variations:
  # K is 3 or 10, as the protocol has it in each place. This takes the other.
  - choice: the number of subsamples
    label: the other K
    fits: other-k
    published: {choices: {other_timed_k: true}}
    read_by: [timing]
    # The paper counts the third for K = 3.
    beyond_the_claim: [abstract.i, abstract.i.load, abstract.i.against-descent]
  # The authors' notebook for Table 1 passes 0.01, and their code uses 0.02. Example 1 goes the other way.
  - {choice: the threshold step, label: the other step, fits: other-step}
  - choice: the threshold step
    label: step 0.001
    published: {choices: {averaging_grid: fine}}
    read_by: [repairs]
  # The paper fixes the rows of Table 1. The other designs are tried at sizes around their own.
  - choice: the number of rows
    label: 100 rows
    fits: rows-100
    published: {choices: {rows: {collider: 100}}}
    read_by: [dependence, theory]
    # The paper has Example 2a at p/n = 100/200 or less, Example 2b for large n, and Example 3 at n = 200.
    beyond_the_claim: [abstract.ii, abstract.ii.collider.sis, abstract.ii.collider.strong-rule, example3.solar.1/2]
  - choice: the number of rows
    label: 200 rows
    fits: rows-200
    published: {choices: {rows: {confounder: 200}}}
    read_by: [dependence, theory]
    beyond_the_claim: [abstract.ii, abstract.ii.confounder.sis, abstract.ii.confounder.strong-rule]
  - choice: the number of rows
    label: 400 or 500 rows
    fits: rows-500
    published: {choices: {rows: {collider: 500, confounder: 500, theory: 400}}}
    read_by: [dependence, theory]
    beyond_the_claim: [example3.solar.1/2]
  - choice: the number of rows
    label: 800 or 1,000 rows
    fits: rows-1000
    published: {choices: {rows: {collider: 1000, theory: 800}}}
    read_by: [dependence, theory]
    beyond_the_claim: [example3.solar.1/2]
  - choice: the timing engine
    label: timed on our code
    published: {choices: {engine: kernel}}
    read_by: [timing]
  - choice: the serial share
    label: perfect scaling
    published: {amdahl_inputs: {serial_share: 0}}
    read_by: [timing]
  - choice: undefined p-values
    label: undefined p the other way
    published: {choices: {undefined_p_values: {paper: dropped, solarpy: not rejected}}}
    read_by: [post_selection]
  - choice: the choice of bolasso
    label: against bolasso-H
    published: {choices: {bolasso: bolasso-H}}
    read_by: [simulation]
  - choice: our margins
    label: stricter margins
    margins: 0.5
    bounds:
      abstract.i.accuracy: 0.2
      abstract.i.accuracy-descent: 0.2
      example2a.solar-keeps-x1: 0.95
      example2b.solar-keeps-x2: 0.95
      example2b.solar-keeps-x3: 0.05
      example3.matched-size: -0.07
      theory.separation: 0.95
      theory.consistency: 0.95
      theory.consistency.theorem-1: 0.95
      theory.weak-signals.lemma-5: 0.95
      averaging.size: 0.5
      averaging.exact: 0.5
      real.sparsity: 0.33
  - choice: our margins
    label: laxer margins
    margins: 2
    bounds:
      abstract.i.accuracy: 0.05
      abstract.i.accuracy-descent: 0.05
      example2a.solar-keeps-x1: 0.8
      example2b.solar-keeps-x2: 0.8
      example2b.solar-keeps-x3: 0.2
      example3.matched-size: -0.0175
      theory.separation: 0.8
      theory.consistency: 0.8
      theory.consistency.theorem-1: 0.8
      theory.weak-signals.lemma-5: 0.8
      averaging.size: 0.125
      averaging.exact: 0.125
      real.sparsity: 0.75
  - choice: the floor on R²
    label: no floor on R²
    published: {choices: {floor_r2: false}}
    read_by: [real_tables]
