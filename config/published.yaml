# What Xu and Fisher (arXiv:2007.15707) publish, each figure with its place. README.md explains the keys.
settings: [100/100, 100/150, 100/200, 150/100, 200/150, 250/200, 400/200, 800/400, 1200/600]

table1:
  place: Table 1
  rounding: 0.1
  # The paper says 200 throughout. Six of the authors' nine stored resampling runs have 100.
  repetitions: {single: 200, resampling: 100}
  # Section 4.4 calls bsolar and bolasso-H almost identical. Half a variable is our reading.
  almost_the_same: 0.5
  # From the results stored in solarpy, commit bee4483.
  stored:
    runs_of_200: 3
    bolasso-S: {150/100: 5.42, 200/150: 5.63, 250/200: 6.12}
  selected:
    lasso: [20.4, 19.5, 19.7, 23.1, 24.1, 27.2, 30.7, 36.7, 37.4]
    solar: [10.5, 9.3, 9.1, 10.7, 9.8, 8.7, 11.4, 16.1, 18.5]
    bolasso-S: [5.5, 6.4, 6.5, 5.5, 6.4, 6.5, 5.7, 6.6, 7.6]
    bolasso-H: [5, 5, 5, 5, 5, 5, 5, 5, 5]
    bsolar-3H: [5.4, 5.2, 5.1, 5.4, 5.2, 5.1, 5.3, 5.8, 6]
    bsolar-5H: [5.2, 5.1, 5, 5.2, 5.1, 5, 5.1, 5.2, 5.4]
    bsolar-10S: [5.2, 5.1, 5, 5.2, 5.1, 5, 5.1, 5.2, 5.3]
    bsolar-10H: [5, 5, 5, 5, 5, 5, 5, 5, 5.1]
  # The paper has one row for all bolassos and one for all bsolars. The strictest of each stands for it.
  informative:
    lasso: [5, 5, 5, 5, 5, 5, 5, 5, 5]
    solar: [5, 5, 5, 5, 5, 5, 5, 5, 5]
    bolasso-H: [5, 5, 5, 5, 5, 5, 5, 5, 5]
    bsolar-10H: [5, 5, 5, 5, 5, 5, 5, 5, 5]

table2:
  place: Table 2
  rounding: 0.01
  # One realisation at p/n = 100/200. Redundant variables are compared by rank, as their names are chance.
  bolasso-H: {informative: 1.00, redundant: [0.88, 0.84, 0.76, 0.70, 0.69, 0.69], gap: 0.12}
  bsolar-10H: {informative: 1.00, redundant: [0.10, 0.10, 0], gap: 0.9}

table3:
  place: Table 3
  # What the authors' code runs side by side: bolasso's folds, and bsolar's resamples.
  parallel: {bolasso: 10, bsolar: 3}
  seconds:
    bsolar-3: [0.05, 0.07, 0.08, 0.06, 0.08, 0.12, 0.32, 0.51, 1.04]
    bolasso-lars: [9.52, 12.49, 10.61, 10.01, 13.92, 19.72, 23.10, 184.59, 502.56]
    bolasso-cd: [13.49, 60.51, 60.35, 13.92, 16.85, 20.17, 27.73, 100.58, 308.12]

example3:
  # At ω = 1/2, in the results stored in solarpy. The text says that it is under 0.1.
  stored_solar_share: 0.165

# As plotted in the authors' notebook, by coordinate descent.
runtime:
  sides: [100, 200, 400, 600, 800, 1000, 1200, 1400, 1600]
  bsolar-3: [0.49, 0.57, 1.14, 2.26, 3.63, 5.45, 9.21, 11.35, 21.23]
  bolasso-cd: [13.84, 18.14, 46.10, 130.67, 265.29, 459.31, 939.53, 1752.76, 2927.86]

table4:
  place: Table 4
  # Where the authors' notebooks differ from the published table.
  notebooks:
    elastic-net.log.r2: 0.766
    lasso.log.r2: 0.765
    solar.linear.r2: 0.494
    elastic-net.log.rows: 11796
    lasso.log.rows: 11796
    solar.log.rows: 11796
  models: [elastic-net.linear, elastic-net.log, lasso.linear, lasso.log, solar.linear, solar.log]
  selected: [57, 45, 44, 36, 9, 11]
  r2: [0.55, 0.76, 0.55, 0.76, 0.50, 0.73]
  rows: [11974, 11974, 11974, 11974, 11974, 11974]
  # By the names in the authors' file.
  marks:
    Bedrooms: [1, 1, 1, 1, 1, 1]
    Baths: [1, 1, 1, 1, 1, 1]
    Parking: [1, 1, 1, 1, 1, 1]
    AreaSize: [1, 1, 1, 1, 0, 0]
    Airport: [1, 1, 1, 1, 0, 0]
    Beach: [1, 1, 1, 1, 1, 1]
    DistBound: [1, 1, 1, 1, 0, 0]
    Cemetery: [1, 0, 1, 0, 0, 0]
    ChildCare: [1, 1, 1, 1, 0, 1]
    Club: [1, 1, 1, 1, 0, 0]
    CommunityFacility: [1, 1, 0, 0, 0, 0]
    Gaol: [1, 1, 0, 0, 1, 1]
    GolfCourt: [1, 1, 1, 1, 0, 0]
    High: [1, 1, 1, 1, 0, 0]
    GeneralHospital: [1, 1, 0, 1, 0, 0]
    Lib: [1, 0, 1, 0, 0, 0]
    MedCenter: [1, 1, 0, 1, 0, 0]
    Museum: [1, 1, 1, 1, 0, 0]
    Park: [1, 1, 1, 0, 0, 0]
    PO: [1, 1, 0, 1, 0, 0]
    Police: [1, 1, 1, 1, 0, 0]
    PreSchool: [1, 1, 1, 1, 0, 0]
    Primary: [1, 1, 1, 1, 0, 0]
    PrimaryHigh: [1, 1, 1, 1, 0, 0]
    Rubbish: [1, 1, 1, 0, 0, 0]
    Sewage: [1, 0, 0, 0, 0, 0]
    SportsCenter: [1, 1, 1, 1, 0, 0]
    SportsCourtField: [1, 0, 1, 1, 0, 0]
    RailStat: [1, 0, 1, 0, 0, 0]
    Swimming: [1, 1, 1, 1, 0, 0]
    Tertiary: [1, 1, 1, 1, 0, 0]
    Mean_mortgage_repay_monthly: [1, 1, 1, 1, 1, 1]
    Mean_rent_weekly: [1, 1, 1, 1, 1, 1]
    Mean_Tot_fam_inc_weekly: [1, 1, 1, 1, 1, 1]
    Mean_Tot_prsnl_inc_weekly: [1, 0, 0, 0, 0, 0]
    Average_household_size: [1, 1, 1, 1, 0, 0]
    Average_num_psns_per_bedroom: [1, 1, 1, 1, 0, 0]
    Mean_age_persons: [1, 1, 1, 1, 0, 1]
    Lang_spoken_home_Eng_only_P: [1, 0, 1, 0, 0, 0]
    Australian_citizen_P: [1, 0, 1, 0, 0, 0]
    Suburb_Area: [1, 0, 1, 1, 0, 0]
    Tot_P_P: [1, 1, 0, 1, 0, 0]
    TVO2010: [1, 0, 0, 0, 0, 0]
    TPO2010: [1, 1, 0, 1, 0, 0]
    TVO2009: [1, 1, 1, 0, 0, 0]
    TPO2009: [1, 1, 0, 0, 0, 0]
    ICSEA: [1, 1, 1, 1, 1, 1]
    ReadingY3: [1, 1, 1, 1, 0, 0]
    WritingY3: [1, 1, 1, 1, 0, 0]
    SpellingY3: [1, 1, 1, 0, 0, 0]
    GrammarY3: [1, 0, 1, 0, 0, 0]
    NumeracyY3: [1, 1, 1, 1, 0, 0]
    ReadingY5: [1, 0, 0, 0, 0, 0]
    WritingY5: [1, 1, 1, 0, 0, 0]
    SpellingY5: [1, 1, 1, 0, 0, 0]
    GrammarY5: [1, 1, 1, 0, 0, 0]
    NumeracyY5: [1, 0, 0, 0, 0, 0]

amdahl_inputs:
  place: Section 4.6.1
  bolasso_seconds: 41.92
  resamples: 256
  paths_per_lasso: 11
  paths_per_solar: 4
  glmnet_seconds: 0.07
  serial_share: 0.11
  cores: 16
  core_multiple: 8
  gigahertz: [3.2, 2.8]

# What the paper leaves open, and this project chose. sensitivity.yaml varies each.
choices:
  # An equality may be missed by this share of the published value.
  equivalence_margin: 0.1
  # The authors timed scikit-learn. The other engine is this project's kernel.
  engine: scikit-learn
  # The timings have both values of K. The verdicts take that of each protocol.
  other_timed_k: false
  # The paper gives Example 2a at p/n = 100/200, and argues Example 2b and its theorems for large n.
  rows: {collider: 200, confounder: 1000, theory: 1600}
  # The text does not say. The authors' code drops such a repetition.
  undefined_p_values: {paper: not rejected, solarpy: dropped}
  # Section 4.4 claims a lead over this one, and calls bolasso-H almost identical to bsolar.
  bolasso: bolasso-S
  # The grid on which one path is compared with the average: the paper's, or a fine one.
  averaging_grid: paper
  # On the public tables, a negative held-out R² counts as 0.
  floor_r2: true

# docs/claims.md gives the reason for each bound that is ours.
statements:
  - id: abstract.i
    place: Abstract (i)
    text: solar is sparser and more accurate than the lasso, at under a third of its computation
    kind: all
    parts: abstract\.i\.[^.]+
  - id: abstract.ii
    place: Abstract (ii)
    text: compared with lasso rules and screening, solar largely avoids errors under dependence and a harsh IRC
    kind: all
    parts: abstract\.ii\..+
  - id: abstract.iii
    place: Abstract (iii)
    text: solar conserves degrees of freedom, and so detects weak signals better in split tests
    kind: readings
    parts: abstract\.iii\.[^.]+
  - id: abstract.iv
    place: Abstract (iv)
    text: bsolar is sparser and ranks better than bolasso, at the cost of one lasso
    kind: all
    parts: abstract\.iv\.[^.]+
  - id: abstract.v
    place: Abstract (v)
    text: bsolar takes 98% less time than a bolasso that is as parallel as Amdahl's law allows
    kind: all
    parts: abstract\.v\.[^.]+
  - id: abstract.i.load
    place: Abstract (i)
    text: Solar's time over the LARS lasso's, on scikit-learn
    value: 0.3333
    kind: timing
    relation: <
    each_setting: true
    says: under 1/3
  - id: kernel.i.load
    place: Abstract (i)
    text: Solar's time over the LARS lasso's, on our compiled code
    value: 0.3333
    kind: timing
    relation: <
    each_setting: true
    says: under 1/3
    origin: ours
  - id: abstract.i.reduction
    place: Abstract (i)
    text: Solar's cut in the LARS lasso's redundant variables
    value: 0.64
    margin: 0.064
    relation: '>'
    each_setting: true
    says: 64–84%
    our_bound: true
  - id: abstract.i.accuracy
    place: Abstract (i)
    text: Solar's share of exact recoveries less the LARS lasso's
    value: 0.1
    relation: '>'
    says: not measured
    our_bound: true
    each_setting: true
  - id: abstract.i.signals-kept
    place: Abstract (i)
    text: Signals that solar omits less those that the LARS lasso does
    value: 0
    margin: 0.1
    relation: <
    says: '0'
    our_bound: true
    each_setting: true
  - id: abstract.i.load-descent
    place: Abstract (i)
    text: Solar's time over the coordinate-descent lasso's, on scikit-learn
    value: 0.3333
    kind: timing
    relation: <
    each_setting: true
    says: under 1/3
  - id: abstract.i.reduction-descent
    place: Abstract (i)
    text: Solar's cut in the coordinate-descent lasso's redundant variables
    value: 0.64
    margin: 0.064
    relation: '>'
    each_setting: true
    says: 64–84%
    our_bound: true
  - id: abstract.i.accuracy-descent
    place: Abstract (i)
    text: Solar's share of exact recoveries less the coordinate-descent lasso's
    value: 0.1
    relation: '>'
    says: not measured
    our_bound: true
    each_setting: true
  - id: abstract.i.signals-kept-descent
    place: Abstract (i)
    text: Signals that solar omits less those that the coordinate-descent lasso does
    value: 0
    margin: 0.1
    relation: <
    says: '0'
    our_bound: true
    each_setting: true
  - id: abstract.i.against-lars
    place: Abstract (i)
    text: The claim, against the LARS lasso
    kind: all
    parts: abstract\.i\.(load|reduction|accuracy|signals-kept)
  - id: abstract.i.against-descent
    place: Abstract (i)
    text: The claim, against the coordinate-descent lasso
    kind: all
    parts: abstract\.i\.(load|reduction|accuracy|signals-kept)-descent
  - id: examples.comparisons
    place: Abstract (ii)
    text: Claim (ii) in its comparisons alone
    kind: all
    parts: abstract\.ii\.(irc|\w+\.(safe-rule|strong-rule|sis))
  - id: abstract.ii.collider.safe-rule
    place: Abstract (ii), Example 2a
    text: Solar selects fewer redundant variables than the safe rule, and omits hardly more signals
    kind: all
    parts: abstract.ii.collider.safe-rule\..+
  - id: abstract.ii.collider.safe-rule.omissions
    place: Abstract (ii), Example 2a
    text: Signals that solar omits less those that the safe rule does, at n = 200 and the cross-validated penalty
    value: 0
    margin: 0.1
    relation: <
    setting: Example 2a
    says: largely avoided
    our_bound: true
  - id: abstract.ii.collider.safe-rule.false-selections
    place: Abstract (ii), Example 2a
    text: Redundant variables that solar selects less those that the safe rule does, at n = 200 and the cross-validated penalty
    value: 0
    relation: <
    setting: Example 2a
    says: fewer
  - id: abstract.ii.collider.strong-rule
    place: Abstract (ii), Example 2a
    text: Solar selects fewer redundant variables than the strong rule, and omits hardly more signals
    kind: all
    parts: abstract.ii.collider.strong-rule\..+
  - id: abstract.ii.collider.strong-rule.omissions
    place: Abstract (ii), Example 2a
    text: Signals that solar omits less those that the strong rule does, at n = 200 and the cross-validated penalty
    value: 0
    margin: 0.1
    relation: <
    setting: Example 2a
    says: largely avoided
    our_bound: true
  - id: abstract.ii.collider.strong-rule.false-selections
    place: Abstract (ii), Example 2a
    text: Redundant variables that solar selects less those that the strong rule does, at n = 200 and the cross-validated penalty
    value: 0
    relation: <
    setting: Example 2a
    says: fewer
  - id: abstract.ii.collider.sis
    place: Abstract (ii), Example 2a
    text: Solar omits fewer signals than screening, and selects hardly more redundant variables
    kind: all
    parts: abstract.ii.collider.sis\..+
  - id: abstract.ii.collider.sis.omissions
    place: Abstract (ii), Example 2a
    text: Signals that solar omits less those that screening does, at n = 200
    value: 0
    relation: <
    setting: Example 2a
    says: fewer
  - id: abstract.ii.collider.sis.false-selections
    place: Abstract (ii), Example 2a
    text: Redundant variables that solar selects less those that screening does, at n = 200
    value: 0
    margin: 1
    relation: <
    setting: Example 2a
    says: largely avoided
    our_bound: true
  - id: abstract.ii.confounder.safe-rule
    place: Abstract (ii), Example 2b
    text: Solar selects fewer redundant variables than the safe rule, and omits hardly more signals
    kind: all
    parts: abstract.ii.confounder.safe-rule\..+
  - id: abstract.ii.confounder.safe-rule.omissions
    place: Abstract (ii), Example 2b
    text: Signals that solar omits less those that the safe rule does, at n = 1,000 and the cross-validated penalty
    value: 0
    margin: 0.1
    relation: <
    setting: Example 2b
    says: largely avoided
    our_bound: true
  - id: abstract.ii.confounder.safe-rule.false-selections
    place: Abstract (ii), Example 2b
    text: Redundant variables that solar selects less those that the safe rule does, at n = 1,000 and the cross-validated penalty
    value: 0
    relation: <
    setting: Example 2b
    says: fewer
  - id: abstract.ii.confounder.strong-rule
    place: Abstract (ii), Example 2b
    text: Solar selects fewer redundant variables than the strong rule, and omits hardly more signals
    kind: all
    parts: abstract.ii.confounder.strong-rule\..+
  - id: abstract.ii.confounder.strong-rule.omissions
    place: Abstract (ii), Example 2b
    text: Signals that solar omits less those that the strong rule does, at n = 1,000 and the cross-validated penalty
    value: 0
    margin: 0.1
    relation: <
    setting: Example 2b
    says: largely avoided
    our_bound: true
  - id: abstract.ii.confounder.strong-rule.false-selections
    place: Abstract (ii), Example 2b
    text: Redundant variables that solar selects less those that the strong rule does, at n = 1,000 and the cross-validated penalty
    value: 0
    relation: <
    setting: Example 2b
    says: fewer
  - id: abstract.ii.confounder.sis
    place: Abstract (ii), Example 2b
    text: Solar selects fewer redundant variables than screening, and omits hardly more signals
    kind: all
    parts: abstract.ii.confounder.sis\..+
  - id: abstract.ii.confounder.sis.omissions
    place: Abstract (ii), Example 2b
    text: Signals that solar omits less those that screening does, at n = 1,000
    value: 0
    margin: 0.1
    relation: <
    setting: Example 2b
    says: largely avoided
    our_bound: true
  - id: abstract.ii.confounder.sis.false-selections
    place: Abstract (ii), Example 2b
    text: Redundant variables that solar selects less those that screening does, at n = 1,000
    value: 0
    relation: <
    setting: Example 2b
    says: fewer
  - id: abstract.ii.confounder.rejection
    place: Abstract (ii), Example 2b
    text: Solar rejects the redundant x3 when rows are many
    kind: all
    parts: example2b\.solar-keeps-x3
  - id: abstract.ii.irc
    place: Abstract (ii), Example 3
    text: Solar's P(x5 selected) less the lasso's
    value: 0
    relation: <
    says: lower
    each_setting: [1/4, 1/3, 1/2]
  - id: abstract.ii.solar-alone
    place: Abstract (ii), Examples 2 and 3
    text: What the examples say of solar alone
    kind: all
    parts: example2[ab]\.solar-keeps-x\d|example3\.solar\.1/\d
  - id: abstract.iii.unselected-is-1
    place: Abstract (iii)
    text: The claim, if an unselected variable gets p = 1
    kind: all
    parts: abstract.iii.\w+.unselected-is-1
    protocols: [paper]
  - id: abstract.iii.signals-forced
    place: Abstract (iii)
    text: The claim, if x0 to x4 are always tested
    kind: all
    parts: abstract.iii.\w+.signals-forced
    protocols: [paper]
    caveat: the test is handed the true signals
  - id: abstract.iii.solarpy
    place: Abstract (iii)
    text: The claim, if the union of both selections is tested
    kind: all
    parts: abstract.iii.\w+.solarpy
    protocols: [solarpy]
    caveat: the test is handed the true signals
  - id: abstract.iii.df.unselected-is-1
    place: Abstract (iii)
    text: Solar's residual degrees of freedom less the lasso's, if an unselected variable gets p = 1
    value: 0
    relation: '>'
    protocols: [paper]
    says: more
  - id: abstract.iii.power.unselected-is-1
    place: Abstract (iii)
    text: Solar's power on x0 less the lasso's, if an unselected variable gets p = 1
    value: 0
    relation: '>'
    protocols: [paper]
    says: over 0.20
    our_bound: true
  - id: abstract.iii.df.signals-forced
    place: Abstract (iii)
    text: Solar's residual degrees of freedom less the lasso's, if x0 to x4 are always tested
    value: 0
    relation: '>'
    protocols: [paper]
    says: more
  - id: abstract.iii.power.signals-forced
    place: Abstract (iii)
    text: Solar's power on x0 less the lasso's, if x0 to x4 are always tested
    value: 0
    relation: '>'
    protocols: [paper]
    says: over 0.20
    our_bound: true
  - id: abstract.iii.df.solarpy
    place: Abstract (iii)
    text: Solar's residual degrees of freedom less the lasso's, in the authors' procedure
    value: 0
    relation: '>'
    protocols: [solarpy]
    says: more
  - id: abstract.iii.power.solarpy
    place: Abstract (iii)
    text: Solar's power on x0 less the lasso's, in the authors' procedure
    value: 0
    relation: '>'
    protocols: [solarpy]
    says: over 0.20
    our_bound: true
  - id: abstract.iv.sparsity
    place: Abstract (iv)
    text: Variables that Table 1's bsolar-3 selects less those of bolasso-S
    value: 0
    relation: <
    says: fewer
    each_setting: true
  - id: abstract.iv.near-bolasso-H
    place: Abstract (iv)
    text: Variables that Table 1's bsolar-3 selects less those of bolasso-H
    value: 0
    margin: 0.5
    relation: <
    says: almost identical
    our_bound: true
    each_setting: true
  - id: abstract.iv.near-stability
    place: Abstract (iv)
    text: Redundant variables that Table 1's bsolar-3 selects less those of stability selection
    value: 0
    margin: 0.5
    relation: <
    says: very similar
    our_bound: true
    each_setting: true
  - id: abstract.iv.ranking
    place: Abstract (iv)
    text: The frequency gap of Table 1's bsolar-3 less bolasso's
    value: 0
    relation: '>'
    says: wider
    each_setting: true
  - id: abstract.iv.load
    place: Abstract (iv)
    text: The time of Table 1's bsolar-3 over one LARS lasso's, on scikit-learn
    value: 1
    margin: 0.5
    kind: timing
    relation: <
    says: '1'
    our_bound: true
    each_setting: true
  - id: kernel.iv.load
    place: Abstract (iv)
    text: The time of Table 1's bsolar-3 over one LARS lasso's, on our compiled code
    value: 1
    margin: 0.5
    kind: timing
    relation: <
    says: '1'
    each_setting: true
    origin: ours
  - id: abstract.v.time
    place: Abstract (v)
    text: Bsolar-3's time over the LARS bolasso's on scikit-learn, each at Amdahl's limit for 16 cores
    value: 0.02
    kind: timing
    relation: <
    says: '0.02'
    each_setting: true
  - id: kernel.v.time
    place: Abstract (v)
    text: Bsolar-3's time over the LARS bolasso's on our compiled code, each at Amdahl's limit for 16 cores
    value: 0.02
    kind: timing
    relation: <
    says: '0.02'
    each_setting: true
    origin: ours
  - id: abstract.v.time-descent
    place: Abstract (v)
    text: Bsolar-3's time over the coordinate-descent bolasso's on scikit-learn, each at Amdahl's limit for 16 cores
    value: 0.02
    kind: timing
    relation: <
    says: '0.02'
    each_setting: true
  - id: table2.wider-gap
    place: Table 2
    text: bsolar-10's frequency gap less bolasso's, at 100/200
    value: 0
    relation: '>'
    says: '0.78'
    our_bound: true
  - id: example1.solar.unselected-is-1
    place: Example 1
    text: Share of solar's x0 p-values above 0.05, if an unselected variable gets p = 1
    value: 0.05
    kind: share
    rounding: 0.01
    repetitions: 100
    protocols: [paper]
  - id: example1.lasso.unselected-is-1
    place: Example 1
    text: Share of the lasso's x0 p-values above 0.05, if an unselected variable gets p = 1
    value: 0.25
    relation: '>'
    protocols: [paper]
  - id: example1.strong.unselected-is-1
    place: Example 1
    text: Share of repetitions in which both reject for all of x1 to x4 (a box is 75%), if an unselected variable gets p = 1
    value: 0.75
    relation: '>'
    protocols: [paper]
    says: p < 0.05
    our_bound: true
  - id: example1.solar.signals-forced
    place: Example 1
    text: Share of solar's x0 p-values above 0.05, if x0 to x4 are always tested
    value: 0.05
    kind: share
    rounding: 0.01
    repetitions: 100
    protocols: [paper]
  - id: example1.lasso.signals-forced
    place: Example 1
    text: Share of the lasso's x0 p-values above 0.05, if x0 to x4 are always tested
    value: 0.25
    relation: '>'
    protocols: [paper]
  - id: example1.strong.signals-forced
    place: Example 1
    text: Share of repetitions in which both reject for all of x1 to x4 (a box is 75%), if x0 to x4 are always tested
    value: 0.75
    relation: '>'
    protocols: [paper]
    says: p < 0.05
    our_bound: true
  - id: example1.solar.solarpy
    place: Example 1
    text: Share of solar's x0 p-values above 0.05, in the authors' procedure
    value: 0.05
    kind: share
    rounding: 0.01
    repetitions: 100
    protocols: [solarpy]
  - id: example1.lasso.solarpy
    place: Example 1
    text: Share of the lasso's x0 p-values above 0.05, in the authors' procedure
    value: 0.25
    relation: '>'
    protocols: [solarpy]
  - id: example1.strong.solarpy
    place: Example 1
    text: Share of repetitions in which both reject for all of x1 to x4 (a box is 75%), in the authors' procedure
    value: 0.75
    relation: '>'
    protocols: [solarpy]
    says: p < 0.05
    our_bound: true
  - id: example2.collider.safe-rule.omissions
    place: Example 2a
    text: Signals that solar omits less those that the safe rule does, at the least penalty at which it acts
    value: 0
    relation: <
    origin: ours
  - id: example2.collider.safe-rule.false-selections
    place: Example 2a
    text: Redundant variables that solar selects less those that the safe rule does, at that penalty
    value: 0
    relation: <
    origin: ours
    not_judged: at that penalty the rule keeps almost no redundant variable, so no method could keep fewer
  - id: example2.collider.safe-rule.harm
    place: Example 2a
    text: Share of data sets in which, at some penalty, the safe rule discards a signal that the lasso keeps
    value: 0.05
    relation: '>'
    protocols: [paper]
    origin: ours
    not_judged: the safe rule is proved never to do so, which makes this a check of the code
  - id: example2.collider.strong-rule.omissions
    place: Example 2a
    text: Signals that solar omits less those that the strong rule does, at the least penalty at which it acts
    value: 0
    relation: <
    origin: ours
  - id: example2.collider.strong-rule.false-selections
    place: Example 2a
    text: Redundant variables that solar selects less those that the strong rule does, at that penalty
    value: 0
    relation: <
    origin: ours
    not_judged: at that penalty the rule keeps almost no redundant variable, so no method could keep fewer
  - id: example2.collider.strong-rule.harm
    place: Example 2a
    text: Share of data sets in which, at some penalty, the strong rule discards a signal that the lasso keeps
    value: 0.05
    relation: '>'
    protocols: [paper]
    origin: ours
  - id: example2.collider.iterated-sis
    place: Example 2a
    text: Share of data sets in which iterated screening keeps the hidden signal, at n = 200
    value: 0.9
    relation: '>'
    origin: ours
    protocols: [paper]
  - id: example2.confounder.safe-rule.omissions
    place: Example 2b
    text: Signals that solar omits less those that the safe rule does, at the least penalty at which it acts
    value: 0
    relation: <
    origin: ours
  - id: example2.confounder.safe-rule.false-selections
    place: Example 2b
    text: Redundant variables that solar selects less those that the safe rule does, at that penalty
    value: 0
    relation: <
    origin: ours
    not_judged: at that penalty the rule keeps almost no redundant variable, so no method could keep fewer
  - id: example2.confounder.safe-rule.harm
    place: Example 2b
    text: Share of data sets in which, at some penalty, the safe rule discards a signal that the lasso keeps
    value: 0.05
    relation: '>'
    protocols: [paper]
    origin: ours
    not_judged: the safe rule is proved never to do so, which makes this a check of the code
  - id: example2.confounder.strong-rule.omissions
    place: Example 2b
    text: Signals that solar omits less those that the strong rule does, at the least penalty at which it acts
    value: 0
    relation: <
    origin: ours
  - id: example2.confounder.strong-rule.false-selections
    place: Example 2b
    text: Redundant variables that solar selects less those that the strong rule does, at that penalty
    value: 0
    relation: <
    origin: ours
    not_judged: at that penalty the rule keeps almost no redundant variable, so no method could keep fewer
  - id: example2.confounder.strong-rule.harm
    place: Example 2b
    text: Share of data sets in which, at some penalty, the strong rule discards a signal that the lasso keeps
    value: 0.05
    relation: '>'
    protocols: [paper]
    origin: ours
  - id: example2.confounder.iterated-sis
    place: Example 2b
    text: Share of data sets in which iterated screening keeps the hidden signal, at n = 200
    value: 0.9
    relation: '>'
    origin: ours
    protocols: [paper]
  - id: example2b.correlation.x1
    place: Example 2b
    text: Correlation of x1 with Y
    value: 0.7
    rounding: 0.1
    kind: exact
    protocols: [paper]
  - id: example2b.correlation.x2
    place: Example 2b
    text: Correlation of x2 with Y
    value: 0.2
    rounding: 0.1
    kind: exact
    protocols: [paper]
  - id: example2b.correlation.x3
    place: Example 2b
    text: Correlation of x3 with Y
    value: 0.3
    rounding: 0.1
    kind: exact
    protocols: [paper]
  - id: example2b.partial-correlation.x2
    place: Example 2b
    text: Partial correlation of x2 with Y, given x1
    value: 0.2
    rounding: 0.1
    kind: exact
    protocols: [paper]
  - id: example2b.partial-correlation.x3
    place: Example 2b
    text: Partial correlation of x3 with Y, given x1
    value: 0.0667
    rounding: 0.0001
    kind: exact
    protocols: [paper]
  - id: example2b.partial-covariance.x2
    place: Example 2b
    text: The same published figure for x2, read as a partial covariance
    value: 0.2
    rounding: 0.1
    kind: exact
    protocols: [paper]
  - id: example2b.partial-covariance.x3
    place: Example 2b
    text: The same published figure for x3, read as a partial covariance
    value: 0.0667
    rounding: 0.0001
    kind: exact
    protocols: [paper]
  - id: example2b.solar-keeps-x3
    place: Example 2b
    text: Share of data sets in which solar selects the redundant x3, at n = 1,000
    value: 0.1
    relation: <
    says: not selected
    setting: Example 2b
    our_bound: true
  - id: example2b.solar-keeps-x2
    place: Example 2b
    text: Share of data sets in which solar selects the weak signal x2, at n = 1,000
    value: 0.9
    relation: '>'
    says: selected
    setting: Example 2b
    our_bound: true
  - id: example2a.solar-keeps-x1
    place: Example 2a
    text: Share of data sets in which solar selects the hidden signal x1, at n = 200
    value: 0.9
    relation: '>'
    says: selected
    setting: Example 2a
    our_bound: true
  - id: example3.lasso.1/4
    place: Example 3
    text: The lasso's P(x5 selected) at ω = 1/4
    value: 0.25
    kind: share
    rounding: 0.01
    repetitions: 200
  - id: example3.solar.1/4
    place: Example 3
    text: Solar's P(x5 selected) at ω = 1/4
    value: 0.1
    relation: <
    setting: 1/4
  - id: example3.mu.1/4
    place: Example 3
    text: The population's μ(F) at ω = 1/4
    value: 0.5
    rounding: 0.0001
    kind: exact
    protocols: [paper]
  - id: example3.mu-of-x5.1/4
    place: Example 3
    text: The same published figure, read as x5's own value
    value: 0.5
    rounding: 0.0001
    kind: exact
    protocols: [paper]
  - id: example3.lasso.1/3
    place: Example 3
    text: The lasso's P(x5 selected) at ω = 1/3
    value: 0.3
    kind: share
    rounding: 0.1
    repetitions: 200
    says: around 0.3
  - id: example3.solar.1/3
    place: Example 3
    text: Solar's P(x5 selected) at ω = 1/3
    value: 0.1
    relation: <
    setting: 1/3
  - id: example3.mu.1/3
    place: Example 3
    text: The population's μ(F) at ω = 1/3
    value: 0.6667
    rounding: 0.0001
    kind: exact
    protocols: [paper]
  - id: example3.mu-of-x5.1/3
    place: Example 3
    text: The same published figure, read as x5's own value
    value: 0.6667
    rounding: 0.0001
    kind: exact
    protocols: [paper]
  - id: example3.lasso.1/2
    place: Example 3
    text: The lasso's P(x5 selected) at ω = 1/2
    value: 0.5
    kind: share
    rounding: 0.1
    repetitions: 200
    says: almost 0.5
  - id: example3.solar.1/2
    place: Example 3
    text: Solar's P(x5 selected) at ω = 1/2
    value: 0.1
    relation: <
    setting: 1/2
  - id: example3.mu.1/2
    place: Example 3
    text: The population's μ(F) at ω = 1/2
    value: 1
    rounding: 0.0001
    kind: exact
    protocols: [paper]
  - id: example3.mu-of-x5.1/2
    place: Example 3
    text: The same published figure, read as x5's own value
    value: 1
    rounding: 0.0001
    kind: exact
    protocols: [paper]
  - id: example3.solar.stored
    place: Example 3
    text: Solar's P(x5 selected) at ω = 1/2, against the authors' stored results
    value: 0.1
    relation: <
    kind: note
    protocols: [solarpy]
  - id: example3.matched-size
    place: Example 3
    text: Solar's P(x5 selected) less that of the lasso at the same model size, at ω = 1/2
    value: -0.035
    relation: <
    origin: ours
  - id: example3.without-proxy
    place: Example 3
    text: Solar's P(x5 selected) less the lasso's at ω = 0, where x5 is no proxy
    value: 0
    relation: <
    origin: ours
  - id: example3.crossing
    place: Beyond Example 3
    text: The ω from which solar selects x5 more often than the lasso
    value: 0.5
    relation: '>'
    origin: ours
  - id: example3.beyond-irc
    place: Beyond Example 3
    text: Solar's P(x5 selected) less the lasso's, at the largest ω tried
    value: 0
    relation: <
    origin: ours
  - id: theory.separation
    place: Abstract, proved (i)
    text: Share of data sets in which q̂ ranks every signal first, at n = 1,600
    value: 0.9
    relation: '>'
    says: with high probability
    our_bound: true
  - id: theory.consistency
    place: Abstract, proved (ii)
    text: Share of exact recoveries by Algorithm 2 as used, at n = 1,600
    value: 0.9
    relation: '>'
    origin: ours
  - id: theory.consistency.lemma-3
    place: Abstract, proved (ii)
    text: Share of exact recoveries with Lemma 3's stopping rule, at n = 1,600
    value: 0.9
    relation: '>'
    protocols: [paper]
    says: with high probability
    our_bound: true
  - id: theory.consistency.lemma-3-repaired
    place: Abstract, proved (ii)
    text: The same, with the higher bar that the repaired proof needs
    value: 0.9
    relation: '>'
    protocols: [paper]
    origin: ours
  - id: theory.consistency.theorem-1
    place: Abstract, proved (ii)
    text: Share of exact recoveries with Theorem 1's stopping rule, at n = 1,600
    value: 0.9
    relation: '>'
    protocols: [paper]
    says: tends to 1
    our_bound: true
  - id: theory.consistency.growing-p
    place: Abstract, proved (ii)
    text: Share of wrong selections with Theorem 1's stopping rule, if p grows with n as fast as it allows
    relation: <
    protocols: [paper]
    each_setting: ['100', '200', '400', '800', '1600']
    says: at most exp(−√n / log n)
  - id: theory.consistency.growing-p-in-use
    place: Abstract, proved (ii)
    text: Share of exact recoveries by Algorithm 2 as used, if p grows as fast
    value: 0.9
    relation: '>'
    protocols: [paper]
    origin: ours
    each_setting: ['100', '200', '400', '800', '1600']
  - id: theory.weak-signals
    place: Abstract, proved (iii)
    text: Share of data sets in which Algorithm 2 omits a signal of 0.25, at n = 1,600
    value: 0.1
    relation: <
    origin: ours
  - id: theory.weak-signals.lemma-4
    place: Abstract, proved (iii)
    text: Share of data sets in which Lemma 4's rule selects nothing redundant and omits no more than its bound, at n = 12,800
    value: 0.9
    relation: '>'
    protocols: [paper]
    says: over 1 − η = 0.9
  - id: theory.weak-signals.lemma-5
    place: Abstract, proved (iii)
    text: Share of data sets in which Lemma 5's rule selects nothing redundant and omits no more than its bound, at n = 1,600
    value: 0.9
    relation: '>'
    protocols: [paper]
    says: with high probability
    our_bound: true
  - id: theory.weak-signals.lemma-5-omits
    place: Abstract, proved (iii)
    text: Share of those data sets in which that rule omits the signal of 0.25
    value: 0.1
    relation: <
    protocols: [paper]
    origin: ours
  - id: section4.subsamples
    place: Section 4.1
    text: Variables that solar selects with K = 10 over those with K = 3
    value: 1
    repetitions: 0
    says: negligible effects
    our_bound: true
    each_setting: true
  - id: section4.solar-cd
    place: Section 4.1
    text: Variables that solar-cd selects over those that solar does
    value: 1
    repetitions: 0
    protocols: [paper]
    says: similar
    our_bound: true
    each_setting: true
  - id: section4.sparser
    place: Section 4.4
    text: Redundant variables that solar selects less those that the LARS lasso does
    value: 0
    relation: <
    says: fewer
    each_setting: true
  - id: section4.sparser-descent
    place: Section 4.4
    text: Redundant variables that solar selects less those that the coordinate-descent lasso does
    value: 0
    relation: <
    says: fewer
    each_setting: true
  - id: section4.exact.bolasso-H
    place: Section 4.4
    text: Share of exact recoveries by bsolar-3 less that by bolasso-H
    value: 0
    margin: 0.1
    relation: '>'
    origin: ours
    each_setting: true
  - id: section4.stability
    place: Section 4 and the conclusion
    text: Jaccard index between selections from two data sets, solar's less the LARS lasso's
    value: 0
    relation: '>'
    says: more stable
    each_setting: true
  - id: section4.stability-descent
    place: Section 4 and the conclusion
    text: Jaccard index between selections from two data sets, solar's less the coordinate-descent lasso's
    value: 0
    relation: '>'
    says: more stable
    each_setting: true
  - id: section4.stability-selection
    place: Section 4.4
    text: Stability selection's F1 over bsolar-3's
    value: 1
    repetitions: 0
    says: very similar
    our_bound: true
    each_setting: true
  - id: section4.stability-selection.signals
    place: Section 4.4
    text: Signals that stability selection keeps
    value: 5
    baseline: 5
    rounding: 0.1
    repetitions: 100
    says: all 5
    each_setting: true
  - id: ames.sparsity.linear
    place: Section 5, on Ames as a stand-in
    text: Solar's columns over the lasso's in the linear model (on Sydney the paper has 0.20)
    value: 0.5
    relation: <
    origin: ours
  - id: ames.sparsity.log
    place: Section 5, on Ames as a stand-in
    text: Solar's columns over the lasso's in the log model (on Sydney the paper has 0.31)
    value: 0.5
    relation: <
    origin: ours
  - id: table1.arithmetic.stored-mean.150/100
    place: Table 1
    text: bolasso-S at 150/100, against the mean in the authors' stored results
    value: 5.5
    rounding: 0.1
    kind: note
    protocols: [paper]
  - id: table1.arithmetic.stored-mean.200/150
    place: Table 1
    text: bolasso-S at 200/150, against the mean in the authors' stored results
    value: 6.4
    rounding: 0.1
    kind: note
    protocols: [paper]
  - id: table1.arithmetic.stored-mean.250/200
    place: Table 1
    text: bolasso-S at 250/200, against the mean in the authors' stored results
    value: 6.5
    rounding: 0.1
    kind: note
    protocols: [paper]
  - id: table1.arithmetic.stored-runs
    place: Table 1
    text: Resampling runs of 200 repetitions, against the authors' stored results
    value: 9
    kind: note
    protocols: [paper]
  - id: table1.arithmetic.least-cut
    place: Abstract (i)
    text: The least cut in redundant variables that Table 1 implies, in percent
    value: 64
    rounding: 1
    kind: exact
    protocols: [paper]
  - id: table1.arithmetic.greatest-cut
    place: Abstract (i)
    text: The greatest cut in redundant variables that Table 1 implies, in percent
    value: 84
    rounding: 1
    kind: exact
    protocols: [paper]
  - id: table4.arithmetic.marks
    place: Table 4, as printed
    text: Check marks printed in the elastic net's log column, against its printed total
    value: 45
    rounding: 1
    kind: exact
    protocols: [paper]
  - id: table3.arithmetic.paths
    place: Section 4.6
    text: Solar's 4 paths over the lasso's 11
    value: 0.3333
    relation: <
    kind: exact
    protocols: [paper]
  - id: amdahl.paths
    place: Section 4.6.1
    text: Paths in one bolasso
    value: 2816
    rounding: 1
    kind: exact
    protocols: [paper]
  - id: amdahl.seconds-per-path
    place: Section 4.6.1
    text: Seconds for each path
    value: 0.014
    rounding: 0.001
    kind: exact
    protocols: [paper]
  - id: amdahl.speed-up
    place: Section 4.6.1
    text: Speed-up over glmnet, from the published 0.014 s
    value: 5.0
    rounding: 0.1
    kind: exact
    protocols: [paper]
  - id: amdahl.limit
    place: Section 4.6.1
    text: Amdahl's limit on 8 times the cores
    value: 4.5
    rounding: 0.1
    kind: exact
    protocols: [paper]
  - id: amdahl.adjusted-limit
    place: Section 4.6.1
    text: The limit, adjusted for clock speed
    value: 5.2
    rounding: 0.1
    kind: exact
    protocols: [paper]
  - id: amdahl.efficiency
    place: Section 4.6.1
    text: Share of the limit attained, from the published speed-up
    value: 0.96
    rounding: 0.01
    kind: exact
    protocols: [paper]
  - id: amdahl.efficiency-unrounded
    place: Section 4.6.1
    text: Share of the limit attained, from the unrounded time
    value: 0.96
    rounding: 0.01
    kind: exact
    protocols: [paper]
  - id: amdahl.measured-efficiency
    place: Section 4.6.1
    text: Bolasso's speed-up here over the limit for a serial share of 0.11
    value: 0.96
    kind: timing
  - id: amdahl.perfect-scaling
    place: Abstract (v)
    text: bsolar-3's time over bolasso's on 16 cores, if both scaled perfectly
    value: 0.02
    kind: timing
    relation: <
    origin: ours
    each_setting: true
  - id: runtime.bsolar-linear
    place: Section 4.6.1, runtime figure
    text: bsolar-3's growth in time over the growth in n p
    value: 1
    kind: timing
    says: linear
    our_bound: true
  - id: runtime.bolasso-exponential
    place: Section 4.6.1, runtime figure
    text: Misfit of an exponential to bolasso's times over that of a power law
    value: 1
    kind: timing
    relation: <
    says: exponential
    our_bound: true
  - id: runtime.bolasso-grows-faster
    place: Section 4.6.1, runtime figure
    text: Bolasso's growth in time over bsolar-3's
    value: 1
    kind: timing
    relation: '>'
    says: faster
  - id: bsolar.tuned-threshold
    place: Section 4.6.2
    text: Time with a tuned threshold over time without, on our compiled code
    value: 5.77
    kind: timing
    relation: <
    protocols: [paper]
    says: under 6 s, against 1.04 s
  - id: bsolar.stability
    place: Section 4.4
    text: Bsolar-3's time over stability selection's, on our compiled code
    value: 0.33
    kind: timing
    relation: <
    protocols: [paper]
    says: 0.18–0.33
    each_setting: true
  - id: bsolar.as-timed
    place: Abstract (iv)
    text: The claim, for the bsolar-3 that the authors timed, which has K = 3
    kind: all
    parts: bsolar.as-timed\..+
    protocols: [solarpy]
  - id: bsolar.as-timed.sparsity
    place: Abstract (iv)
    text: Variables that bsolar-3 with K = 3 selects less those of bolasso-S
    value: 0
    relation: <
    protocols: [solarpy]
    says: fewer
    each_setting: true
  - id: bsolar.as-timed.ranking
    place: Abstract (iv)
    text: The frequency gap of bsolar-3 with K = 3 less bolasso's
    value: 0
    relation: '>'
    protocols: [solarpy]
    says: wider
    each_setting: true
  - id: bsolar.as-timed.load
    place: Abstract (iv)
    text: The time of bsolar-3 with K = 3 over one LARS lasso's, on scikit-learn
    value: 1
    margin: 0.5
    kind: timing
    relation: <
    protocols: [solarpy]
    says: '1'
    our_bound: true
    each_setting: true
