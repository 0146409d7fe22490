calibration:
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
        pattern: "^((paper|equicorrelated) \\d+/\\d+|grid \\d+/\\d+ \\d+ 0(\\.\\d+)?|tissue_gene_expression|pd_speech|meats|brca|rockArt|permeability_qsar|ames|attrition)$"
peers:
  type: object
  additionalProperties: false
  properties:
    repetitions: {$ref: "#/$defs/count"}
    chunk_size: {$ref: "#/$defs/count"}
    designs: *designs
    methods: {type: array, contains: {const: calibrated}, uniqueItems: true, items: {$ref: "#/$defs/peers-method"}}
    overrides:
      type: array
      items:
        type: object
        additionalProperties: false
        required: [method, repetitions]
        properties:
          method: {$ref: "#/$defs/peers-method"}
          repetitions: {type: integer, minimum: 0}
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
