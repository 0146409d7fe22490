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
    paper_settings: {$ref: "#/$defs/settings"}
    methods:
      type: array
      minItems: 1
      uniqueItems: true
      items: {$ref: "#/$defs/stress-method"}
