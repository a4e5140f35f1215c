const connection = (name) => `
  type ${name}Edge { node: ${name}, cursor: String! }
  type ${name}Connection { edges: [${name}Edge], nodes: [${name}], pageInfo: PageInfo!, totalCount: Int! }`;

const PAGING = 'first: Int, after: String, last: Int, before: String';

/** Relay's conventions, in the manner of a code host's API. */
export const relay = `
  scalar URI
  interface Node { id: ID! }
  interface Actor { login: String! }
  enum IssueState { OPEN CLOSED }
  enum OrderField { CREATED_AT COMMENTS TITLE }
  enum OrderDirection { ASC DESC }
  input IssueOrder { field: OrderField!, direction: OrderDirection! }
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
  ${['Issue', 'IssueComment', 'Repository'].map(connection).join('')}

  type User implements Node & Actor { id: ID!, login: String!, repositories(${PAGING}): RepositoryConnection! }
  type Bot implements Node & Actor { id: ID!, login: String! }
  type Repository implements Node {
    id: ID!, name: String!, url: URI!, owner: Actor!
    issue(number: Int!): Issue
    issues(${PAGING}, states: [IssueState!], orderBy: IssueOrder): IssueConnection!
  }
  type Issue implements Node {
    id: ID!, number: Int!, title: String!, state: IssueState!, repository: Repository!, author: Actor
    comments(${PAGING}): IssueCommentConnection!
  }
  type IssueComment implements Node { id: ID!, body: String!, issue: Issue! }

  type CommitComment implements Node { id: ID! }

  input CreateIssueInput { repositoryId: ID!, title: String!, clientMutationId: String }
  input UpdateIssueInput { id: ID!, state: IssueState, clientMutationId: String }
  input IssueIdInput { issueId: ID!, clientMutationId: String }
  input AddCommentInput { subjectId: ID!, body: String! }
  type IssuePayload { issue: Issue, clientMutationId: String }
  type DeleteIssuePayload { deletedIssueId: ID, repository: Repository }
  type AddCommentPayload { commentEdge: IssueCommentEdge, subject: Node }

  type Query {
    node(id: ID!): Node
    nodes(ids: [ID!]!): [Node]!
    viewer: User!
    repository(owner: String!, name: String!): Repository
    issues(${PAGING}): IssueConnection!
  }
  type Mutation {
    createIssue(input: CreateIssueInput!): IssuePayload
    updateIssue(input: UpdateIssueInput!): IssuePayload
    closeIssue(input: IssueIdInput!): IssuePayload
    deleteIssue(input: IssueIdInput!): DeleteIssuePayload
    addComment(input: AddCommentInput!): AddCommentPayload
  }
`;
