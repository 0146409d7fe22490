$schema: https://json-schema.org/draft/2020-12/schema
description: The workflow's config. config/README.md explains each key.

$defs:
  count: {type: integer, minimum: 1}
  name: {type: string, pattern: "^[A-Za-z0-9_-]+$"}
  own_name: {type: string, pattern: "^[A-Za-z][A-Za-z0-9_-]*$"}
  python_object:
    description: file.py:name or module:name
    type: string
    pattern: "^.+:[A-Za-z_][A-Za-z0-9_]*$"
  words: {type: array, items: {type: string}}
  setting:
    description: p/n, with p of at least 6 and n of at least 20
    type: string
    pattern: "^([6-9]|[1-9][0-9]+)/([2-9][0-9]|[1-9][0-9]{2,})$"
  settings: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/setting"}}
  repeated:
    description: A section with nothing but its repetitions
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
  methods:
    description: The rule file of the section says which there are
    type: array
    minItems: 1
    uniqueItems: true
    items: {type: string}
  repetitions_by_method:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [method, repetitions]
      properties:
        method: {type: string}
        repetitions: {type: integer, minimum: 0}
  sizes: {type: array, minItems: 1, uniqueItems: true, items: {type: integer, minimum: 20}}

type: object
additionalProperties: false
properties:
  run: {$ref: "#/$defs/name"}
  from_stored: {type: boolean}
  reuse_stored: {type: boolean}
  seed: {type: integer, minimum: 0}
  saved_repetitions: {type: [integer, "null"], minimum: 1}

  selectors:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: {$ref: "#/$defs/own_name"}
        estimator: {$ref: "#/$defs/python_object"}
        params: {type: object}
        command: {type: string, minLength: 1}
        files: {$ref: "#/$defs/words"}
        timeout: {type: number, exclusiveMinimum: 0}
      dependentRequired: {params: [estimator]}

  designs:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: {$ref: "#/$defs/own_name"}
        structure: {enum: [equal, ar1, blocks]}
        correlation: {type: number, minimum: 0, exclusiveMaximum: 1}
        coefficients: {type: array, minItems: 1, items: {type: number}}
        noise: {type: number, minimum: 0}
        table: {type: string}
        generator: {$ref: "#/$defs/python_object"}
        files: {$ref: "#/$defs/words"}
        settings: {$ref: "#/$defs/settings"}
        repetitions: {$ref: "#/$defs/count"}
        methods: {$ref: "#/$defs/methods"}

  style:
    type: object
    additionalProperties: false
    properties:
      width: {type: number, minimum: 3, maximum: 20}
      font_size: {type: number, minimum: 5, maximum: 20}
      font: {type: string}
      greyscale: {type: boolean}

  simulation:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      settings: {$ref: "#/$defs/settings"}
      methods: {$ref: "#/$defs/methods"}
      bolasso_resamples: {$ref: "#/$defs/count"}
      overrides:
        type: array
        items:
          type: object
          additionalProperties: false
          required: [method]
          properties:
            method: {type: string}
            settings: {$ref: "#/$defs/settings"}
            repetitions: {type: integer, minimum: 0}
            chunk_size: {$ref: "#/$defs/count"}

  timing:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      settings: {$ref: "#/$defs/settings"}
      alone: {type: boolean}
      sides: {$ref: "#/$defs/sizes", minItems: 2}
      table3_resamples: {type: integer, minimum: 1, maximum: 256}
      amdahl_setting: {$ref: "#/$defs/setting"}
      threshold_setting: {$ref: "#/$defs/setting"}
      resamples:
        type: object
        additionalProperties: false
        properties:
          scikit-learn: {type: integer, minimum: 1, maximum: 256}
          kernel: {type: integer, minimum: 1, maximum: 256}

  example1: {$ref: "#/$defs/repeated"}
  selective: {$ref: "#/$defs/repeated"}

  example2:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      sizes: {$ref: "#/$defs/sizes"}
  rules: {$ref: "#/$defs/repeated"}

  example3:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      more_omegas: &omegas
        type: array
        uniqueItems: true
        items: {type: number, minimum: 0, maximum: 0.707, not: {enum: [0.25, 0.5]}}
      crossing_omegas: *omegas
      overrides: {$ref: "#/$defs/repetitions_by_method"}

  theory:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      sizes: {$ref: "#/$defs/sizes"}
      weak_signals: {type: array, minItems: 1, uniqueItems: true, items: {type: number, exclusiveMinimum: 0}}

  bounds:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      sizes: {type: array, minItems: 1, uniqueItems: true, items: {enum: [100, 200, 400, 800, 1600]}}

  validation_share:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      sizes: {$ref: "#/$defs/sizes"}
      shares: {type: array, minItems: 1, uniqueItems: true, items: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}}

  variants: {$ref: "#/$defs/repeated"}

  houses:
    type: object
    additionalProperties: false
    properties:
      seeds: {$ref: "#/$defs/count"}
      folds: {type: integer, minimum: 2}
      methods: {$ref: "#/$defs/methods"}
      ames: {type: boolean}
      sydney:
        type: object
        additionalProperties: false
        properties:
          file: {type: string}
          download: {type: boolean}
          url: {type: string, pattern: "^https?://"}
          blob: {type: string, pattern: "^[0-9a-f]{40}$"}
      datasets:
        type: array
        items:
          type: object
          additionalProperties: false
          required: [name, file, target]
          properties:
            name: {$ref: "#/$defs/name"}
            file: {type: string}
            target: {type: string}
            log: {$ref: "#/$defs/words"}
            read:
              type: object
              additionalProperties: false
              properties:
                drop: {$ref: "#/$defs/words"}
                categorical: {$ref: "#/$defs/words"}
                missing: {$ref: "#/$defs/words"}
                sheet: {type: string}
                encoding: {type: string}
                delimiter: {type: string}
                decimal: {enum: [".", ","]}
                header_row: {$ref: "#/$defs/count"}

  ablation: &on_the_papers_design
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      settings: {$ref: "#/$defs/settings"}

  repairs: *on_the_papers_design

  sparser_peers:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      settings: {$ref: "#/$defs/settings"}
      methods: {$ref: "#/$defs/methods"}

  real_tables:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      methods: {$ref: "#/$defs/methods", contains: {const: lasso-min}}
      tables:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          enum: [ad_data, ames, Baseball, bdf, bdims, car90, card, check_times, chem_proc_yield, deliveries,
                 discrim, epa2021, fertil1, fertil2, fringe, gpa1, grants_test, HELPrct, hepatic_injury_qsar,
                 hotel_rates, injury, kielmc, loans_full_schema, meats, mlb1, nhefs_complete, opt, pd_speech,
                 permeability_qsar, RailsTrails, sleep75]

  row_order:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      tables:
        type: array
        minItems: 1
        uniqueItems: true
        items: {enum: [ames, Sacramento, RailsTrails, hotel_rates, Chicago]}

  sensitivity:
    type: object
    additionalProperties: false
    properties:
      variations: {type: array, uniqueItems: true, items: {enum: [other-k, other-step, other-rows]}}
      most_repetitions: {type: [integer, "null"], minimum: 1}

  stress:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      shapes:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          type: object
          additionalProperties: false
          required: ["n", p, s]
          properties:
            "n": {type: integer, minimum: 20}
            p: {type: integer, minimum: 2}
            s: {$ref: "#/$defs/count"}
      correlations: {type: array, minItems: 1, uniqueItems: true, items: {type: number, minimum: 0, exclusiveMaximum: 1}}
      snr:
        type: object
        additionalProperties: false
        properties:
          low: {type: number, minimum: 0.001}
          high: {type: number, minimum: 0.001}
          count: {$ref: "#/$defs/count"}
      patterns: {type: array, minItems: 1, uniqueItems: true, items: {enum: [spaced, leading, falling]}}
      paper_settings: {type: array, uniqueItems: true, items: {$ref: "#/$defs/setting"}}
      methods: {$ref: "#/$defs/methods"}

  calibration: &on_designs
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      designs: &designs
        type: array
        minItems: 1
        uniqueItems: true
        items:
          type: string
          pattern: "^((paper|equicorrelated) \\d+/\\d+|full \\d+/\\d+ \\d+|grid \\d+/\\d+ \\d+ 0(\\.\\d+)?|tissue_gene_expression|pd_speech|meats|brca|rockArt|permeability_qsar|ames|attrition|hepatic_injury_qsar|cells|grants_test|lending_club|block [1-9]\\d*)$"
  peers: &peers
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      designs: *designs
      methods: {$ref: "#/$defs/methods", contains: {const: calibrated}}
      overrides: {$ref: "#/$defs/repetitions_by_method"}
  held_out:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      tables:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          enum: [ames, barro, bdims, bfi, car_prices, CASchools, chem_proc_yield, Chicago, College, concrete,
                 Hedonic, Hitters, meats, permeability_qsar, SaratogaHouses, wage2]
  clustered: {$ref: "#/$defs/repeated"}
  logistic: *on_designs
  logistic_peers: *peers
  log_loss:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      methods: {$ref: "#/$defs/methods", contains: {const: calibrated}}
      tables:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          enum: [ad_data, attrition, brca, birthwt, biopsy, cells, credit_data, HMDA, ischemic_stroke, mlc_churn,
                 OJ, pd_speech, Pima.te, SwissLabor]
  weighted: *on_designs
  planted: *on_designs
  plasmodes: &on_plasmode_tables
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      tables: &plasmode_tables
        type: array
        minItems: 1
        uniqueItems: true
        items:
          enum: [ames, barro, bdims, bfi, car_prices, CASchools, chem_proc_yield, Chicago, College, concrete,
                 Hedonic, Hitters, Baseball, bdf, car90, card, check_times, deliveries, discrim, epa2021, fertil1,
                 fertil2, fringe, gpa1]
  own_outcomes: *on_plasmode_tables
  plasmode_peers:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      tables: *plasmode_tables
      methods: {$ref: "#/$defs/methods", contains: {const: procedure}}
  outcomes:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      designs: *designs
      outcomes:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          enum: [Poisson, negative binomial, zero-inflated, light censoring, heavy censoring, few events, five times,
                 log-normal, matched sets]
  layouts:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      layouts:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          enum: ["panel 20x50, cluster", "panel 20x50, strata", "panel 20x50, both", "panel 50x10, cluster",
                 "panel 50x10, strata", "panel 50x10, both", "panel 500x3, cluster", "panel 500x3, strata",
                 "panel 500x3, both", panel of counts, panel without drift, matched sets, sorted curve,
                 "spare zeros, mean 5", "spare zeros, mean 300", offset, successes, overdispersed shares,
                 late entry, start-stop]
  outcome_peers:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
      designs: *designs
      outcomes:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          enum: [Poisson, negative binomial, zero-inflated, light censoring, heavy censoring, few events, five times,
                 log-normal]
      methods: {$ref: "#/$defs/methods", contains: {const: calibrated}}
      overrides: {$ref: "#/$defs/repetitions_by_method"}
