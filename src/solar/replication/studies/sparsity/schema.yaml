simulation:
  type: object
  additionalProperties: false
  properties:
    repetitions: {$ref: "#/$defs/count"}
    chunk_size: {$ref: "#/$defs/count"}
    settings: {$ref: "#/$defs/settings"}
    methods: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/simulation-method"}}
    bolasso_resamples: {$ref: "#/$defs/count"}
    overrides:
      type: array
      items:
        type: object
        additionalProperties: false
        required: [method]
        properties:
          method: {$ref: "#/$defs/simulation-method"}
          settings: {$ref: "#/$defs/settings"}
          repetitions: {type: integer, minimum: 0}
          chunk_size: {$ref: "#/$defs/count"}
