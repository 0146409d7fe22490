example3:
  type: object
  additionalProperties: false
  properties:
    repetitions: {$ref: "#/$defs/count"}
    chunk_size: {$ref: "#/$defs/count"}
    more_omegas:
      type: array
      uniqueItems: true
      items: {type: number, minimum: 0, maximum: 0.707, not: {enum: [0.25, 0.5]}}
