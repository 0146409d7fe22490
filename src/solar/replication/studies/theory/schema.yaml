theory:
  type: object
  additionalProperties: false
  properties:
    repetitions: {$ref: "#/$defs/count"}
    chunk_size: {$ref: "#/$defs/count"}
    sizes: {$ref: "#/$defs/sizes"}
    weak_signals: {type: array, minItems: 1, uniqueItems: true, items: {type: number, exclusiveMinimum: 0}}
