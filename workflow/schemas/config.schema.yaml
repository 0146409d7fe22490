$schema: https://json-schema.org/draft/2020-12/schema
description: The workflow's config. config/README.md explains each key.

$defs:
  count: {type: integer, minimum: 1}
  name: {type: string, pattern: "^[A-Za-z0-9_-]+$"}
  words: {type: array, items: {type: string}}
  setting:
    description: p/n, with p of at least 6 and n of at least 20
    type: string
    pattern: "^([6-9]|[1-9][0-9]+)/([2-9][0-9]|[1-9][0-9]{2,})$"
  settings: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/setting"}}
  sizes: {type: array, minItems: 1, uniqueItems: true, items: {type: integer, minimum: 20}}
  method:
    enum: [solar-paper, solar-solarpy, solar-cd, solar-ebic, lasso-exact, lasso-cd, bolasso, bsolar-paper,
      bsolar-solarpy, stability]

type: object
additionalProperties: false
properties:
  run: {$ref: "#/$defs/name"}
  seed: {type: integer, minimum: 0}

  simulation:
    type: object
    additionalProperties: false
    properties:
      <<: &repeated
        repetitions: {$ref: "#/$defs/count"}
        chunk_size: {$ref: "#/$defs/count"}
      settings: {$ref: "#/$defs/settings"}
      methods: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/method"}}
      bolasso_resamples: {$ref: "#/$defs/count"}
      overrides:
        type: array
        items:
          type: object
          additionalProperties: false
          required: [method]
          properties:
            method: {$ref: "#/$defs/method"}
            settings: {$ref: "#/$defs/settings"}
            repetitions: {type: integer, minimum: 0}
            chunk_size: {$ref: "#/$defs/count"}

  ablation:
    type: object
    additionalProperties: false
    properties:
      <<: *repeated
      settings: {$ref: "#/$defs/settings"}

  example1: {type: object, additionalProperties: false, properties: *repeated}

  example2:
    type: object
    additionalProperties: false
    properties:
      <<: *repeated
      sizes: {$ref: "#/$defs/sizes"}

  example3:
    type: object
    additionalProperties: false
    properties:
      <<: *repeated
      more_omegas:
        type: array
        uniqueItems: true
        items: {type: number, minimum: 0, maximum: 0.707, not: {enum: [0.25, 0.5]}}

  theory:
    type: object
    additionalProperties: false
    properties:
      <<: *repeated
      sizes: {$ref: "#/$defs/sizes"}
      weak_signals: {type: array, minItems: 1, uniqueItems: true, items: {type: number, exclusiveMinimum: 0}}

  variants: {type: object, additionalProperties: false, properties: *repeated}

  stress:
    type: object
    additionalProperties: false
    properties:
      <<: *repeated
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
      paper_settings: {$ref: "#/$defs/settings"}
      methods:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          enum: [solar-ebic, solar, bsolar-3, lasso-min, lasso-1se, relaxed-lasso, stability, abess, abess-ebic, mcp]

  timing:
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      settings: {$ref: "#/$defs/settings"}
      sides: {$ref: "#/$defs/sizes", minItems: 2}
      amdahl_setting: {$ref: "#/$defs/setting"}
      threshold_setting: {$ref: "#/$defs/setting"}
      resamples:
        type: object
        additionalProperties: false
        properties:
          scikit-learn: {type: integer, minimum: 1, maximum: 256}
          kernel: {type: integer, minimum: 1, maximum: 256}

  houses:
    type: object
    additionalProperties: false
    properties:
      seeds: {$ref: "#/$defs/count"}
      folds: {type: integer, minimum: 2}
      methods:
        type: array
        minItems: 1
        uniqueItems: true
        items: {enum: [elastic-net, lasso, solar-paper, solar-solarpy, solar-ebic]}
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
