openapi: 3.1.0
info:
  title: Toolshed
  description: Neighbours borrow each other's tools.
  version: 1.0.0
servers:
  - url: https://toolshed.example/v1
paths:
  /tools:
    get:
      operationId: listTools
      parameters:
        - { name: kind, in: query, schema: { $ref: '#/components/schemas/Kind' } }
        - { name: sort, in: query, schema: { type: string, enum: [name, -name] } }
        - { name: page, in: query, schema: { type: integer, minimum: 1 } }
        - { name: perPage, in: query, schema: { type: integer, minimum: 1, default: 10 } }
      responses:
        '200':
          description: A page of tools.
          content:
            application/json:
              schema:
                type: object
                required: [tools, total, next]
                properties:
                  tools: { type: array, items: { $ref: '#/components/schemas/Tool' } }
                  total: { type: integer }
                  next: { type: [string, 'null'] }
        '400': { $ref: '#/components/responses/Problem' }
    post:
      operationId: addTool
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Tool' }
      responses:
        '201': { $ref: '#/components/responses/Tool' }
        '422': { $ref: '#/components/responses/Problem' }
  /tools/{toolId}:
    parameters:
      - $ref: '#/components/parameters/toolId'
    get:
      operationId: getTool
      responses:
        '200': { $ref: '#/components/responses/Tool' }
        '404': { $ref: '#/components/responses/Problem' }
    delete:
      operationId: removeTool
      responses:
        '204': { description: The tool and its loans are gone. }
        '404': { $ref: '#/components/responses/Problem' }
  /tools/{toolId}/loans:
    parameters:
      - $ref: '#/components/parameters/toolId'
    get:
      operationId: listLoans
      responses:
        '200':
          description: The loans of the tool.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Loan' } }
        '404': { $ref: '#/components/responses/Problem' }
    post:
      operationId: borrowTool
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Loan' }
      responses:
        '201':
          description: The new loan.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Loan' }
        '404': { $ref: '#/components/responses/Problem' }
        '409':
          description: Somebody else has the tool.
          content:
            application/problem+json:
              schema: { $ref: '#/components/schemas/Problem' }
              example: { status: 409, detail: The tool is out on loan. }
components:
  parameters:
    toolId: { name: toolId, in: path, required: true, schema: { type: integer }, example: 7 }
  responses:
    Tool:
      description: One tool.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Tool' }
    Problem:
      description: What went wrong.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
  schemas:
    Kind: { type: string, enum: [garden, kitchen, workshop] }
    Tool:
      type: object
      required: [id, name, kind, createdAt]
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string, minLength: 1 }
        kind: { $ref: '#/components/schemas/Kind' }
        description: { type: string }
        createdAt: { type: string, format: date-time, readOnly: true }
    Loan:
      type: object
      required: [id, borrowerEmail, dueOn]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        toolId: { type: integer, readOnly: true }
        borrowerEmail: { type: string, format: email }
        dueOn: { type: string, format: date }
    Problem:
      type: object
      required: [status, detail]
      properties:
        status: { type: integer }
        detail: { type: string }
