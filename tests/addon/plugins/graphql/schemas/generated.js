// Schemas in the manner of those that tools generate from a database.

const LIST =
  'where: books_bool_exp, order_by: [books_order_by!], distinct_on: [books_column!], limit: Int, offset: Int';

export const hasura = `
  schema { query: query_root, mutation: mutation_root }
  enum order_by { asc desc desc_nulls_last }
  enum books_column { title pages author_id }
  enum books_constraint { books_pkey books_title_key }
  input Int_exp { _eq: Int, _neq: Int, _gte: Int, _in: [Int!], _nin: [Int!], _is_null: Boolean }
  input String_exp { _eq: String, _like: String, _ilike: String, _nlike: String, _similar: String }
  input writers_bool_exp { name: String_exp, books: books_bool_exp }
  input books_bool_exp {
    _and: [books_bool_exp!], _or: [books_bool_exp!], _not: books_bool_exp
    id: Int_exp, title: String_exp, pages: Int_exp, author_id: Int_exp, author: writers_bool_exp
  }
  input writers_order_by { name: order_by }
  input books_order_by { title: order_by, pages: order_by, author: writers_order_by }
  input books_input { id: Int, title: String, pages: Int, author_id: Int }
  input books_on_conflict { constraint: books_constraint!, update_columns: [books_column!]! }
  input books_rel_input { data: [books_input!]! }
  input writers_input { name: String, books: books_rel_input }
  input pk { id: Int! }

  type writers { id: Int!, name: String!, books(${LIST}): [books!]!, books_aggregate(${LIST}): books_aggregate! }
  type books { id: Int!, title: String!, pages: Int, author_id: Int, author: writers }
  type books_aggregate { aggregate: books_aggregate_fields, nodes: [books!]! }
  type books_aggregate_fields { count: Int!, sum: books_sum_fields, max: books_max_fields }
  type books_sum_fields { pages: Int }
  type books_max_fields { id: Int, title: String }
  type books_mutation_response { affected_rows: Int!, returning: [books!]! }

  type query_root {
    books(${LIST}): [books!]!
    books_by_pk(id: Int!): books
    books_aggregate(${LIST}): books_aggregate!
    writers(where: writers_bool_exp): [writers!]!
  }
  type mutation_root {
    insert_books(objects: [books_input!]!): books_mutation_response
    insert_books_one(object: books_input!, on_conflict: books_on_conflict): books
    insert_writers_one(object: writers_input!): writers
    update_books(where: books_bool_exp!, _set: books_input, _inc: books_input): books_mutation_response
    update_books_by_pk(pk_columns: pk!, _set: books_input): books
    delete_books(where: books_bool_exp!): books_mutation_response
    delete_books_by_pk(id: Int!): books
  }
`;

export const prisma = `
  enum SortOrder { asc desc }
  enum QueryMode { default insensitive }
  input StringFilter { equals: String, contains: String, mode: QueryMode, not: StringFilter }
  input IntFilter { gt: Int, notIn: [Int!] }
  input Unique { id: Int, title: String }
  input WriterRelationFilter { is: WriterWhere, isNot: WriterWhere }
  input BookListFilter { some: BookWhere, every: BookWhere, none: BookWhere }
  input BookWhere { AND: [BookWhere!], title: StringFilter, pages: IntFilter, author: WriterRelationFilter }
  input WriterWhere { name: StringFilter, books: BookListFilter }
  input NullsOrder { sort: SortOrder!, nulls: String }
  input BookOrder { title: SortOrder, pages: NullsOrder }
  input IntChange { set: Int, increment: Int }
  input StringChange { set: String }
  input WriterLink { connect: Unique, create: WriterData, disconnect: Boolean, delete: Boolean }
  input BooksLink { connect: [Unique!], disconnect: [Unique!], set: [Unique!], create: [BookCreate!] }
  input BookCreate { title: String!, pages: Int, author: WriterLink }
  input BookUpdate { title: StringChange, pages: IntChange, author: WriterLink }
  input WriterData { name: String, books: BooksLink }

  type WriterCount { books: Int! }
  type Writer { id: Int!, name: String!, books: [Book!]!, _count: WriterCount }
  type Book { id: Int!, title: String!, pages: Int, authorId: Int, author: Writer }
  type BookCountAggregate { _all: Int!, pages: Int! }
  type BookAvgAggregate { id: Float, pages: Float }
  type AggregateBook { _count: BookCountAggregate, _avg: BookAvgAggregate }
  type AffectedRowsOutput { count: Int! }

  type Query {
    book(where: Unique!): Book
    findFirstBook(where: BookWhere, orderBy: [BookOrder!]): Book
    books(where: BookWhere, orderBy: [BookOrder!], cursor: Unique, take: Int, skip: Int): [Book!]!
    writers(where: WriterWhere): [Writer!]!
    aggregateBook(where: BookWhere): AggregateBook!
  }
  type Mutation {
    createOneBook(data: BookCreate!): Book!
    createManyBook(data: [BookCreate!]!, skipDuplicates: Boolean): AffectedRowsOutput!
    updateOneBook(data: BookUpdate!, where: Unique!): Book
    updateOneWriter(data: WriterData!, where: Unique!): Writer
    upsertOneBook(where: Unique!, create: BookCreate!, update: BookUpdate!): Book!
    deleteOneBook(where: Unique!): Book
    deleteManyBook(where: BookWhere): AffectedRowsOutput!
  }
`;

export function seedBooks(server) {
  const [ann, bo] = ['Ann', 'Bo', 'Cy'].map((name) => server.create('writer', { name }));
  server.create('book', { title: 'Cove', pages: 30, author: ann });
  server.create('book', { title: 'Atoll', pages: 10, author: ann });
  server.create('book', { title: 'Dune', pages: null, author: bo });
  server.create('book', { title: 'Bay', pages: 200 });
}
