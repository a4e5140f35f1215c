/** As a team writes a schema by hand. */
export const blog = `
  scalar DateTime
  scalar JSON
  enum Status { DRAFT PUBLISHED }
  enum Direction { ASC DESC }
  enum PostOrder { title_ASC title_DESC VIEWS_DESC NEWEST }
  interface Titled { title: String! }
  union Found = Post | User

  type Address { city: String!, zip: String }
  type User {
    id: ID!, name: String!, email: String!, address: Address
    posts(limit: Int, status: Status): [Post!]!, likedPosts: [Post!]!, postCount: Int!
    favourite: Found
  }
  type Post implements Titled {
    id: ID!, title: String!, views: Int, status: Status!, isPinned: Boolean!, labels: [String!]!
    createdAt: DateTime!, meta: JSON, author: User!, likedBy: [User!]!, tags: [Tag!]!
  }
  type Tag implements Titled { id: ID!, title: String!, posts: [Post!]! }
  type PostPage { items: [Post!]!, total: Int!, hasMore: Boolean!, info: Info! }
  type Info { pages: Int!, next: Int, prev: Int }

  input IntFilter { eq: Int, ne: Int, gt: Int, lte: Int, in: [Int!], between: [Int!], isNull: Boolean }
  input PostFilter {
    title: String, title_contains: String, titleStartsWith: String, title_not_in: [String!]
    views: IntFilter, minViews: Int, createdAfter: DateTime, labels: String, ids: [ID!]
    authorId: ID, authorName_contains: String, label: String, mood: String, OR: [PostFilter!], NOT: PostFilter
  }
  input Sort { field: String!, direction: Direction }
  input PostInput { title: String, views: Int, authorId: ID, tagIds: [ID!], meta: JSON }
  input AddressInput { city: String! }
  type UserError { message: String! }
  type PostPayload { post: Post, success: Boolean!, errors: [UserError!]! }
  type NotFoundError { message: String! }
  union PostResult = NotFoundError | Post

  type Query {
    post(id: ID): Post
    postOrError(id: ID!): PostResult!
    user(id: ID!): User!
    userByEmail(email: String!): User
    me: User
    users: [User!]!
    posts(
      filter: PostFilter, status: Status, search: String, limit: Int, offset: Int
      orderBy: [PostOrder!], sort: Sort, sortBy: String, sortOrder: Direction, descending: Boolean
    ): [Post!]!
    postPage(page: Int, perPage: Int): PostPage!
    postsCount(status: Status): Int!
    titled: [Titled!]!
    search(query: String!): [Found!]!
    version: String!
  }
  type Mutation {
    createPost(input: PostInput!): Post!
    createPosts(inputs: [PostInput!]!): [Post!]!
    addTag(title: String!): Tag
    createUser(name: String!, address: AddressInput): User
    updatePost(id: ID!, input: PostInput!): PostPayload!
    editUser(userId: ID!, name: String): User
    updateUserByEmail(email: String!, name: String): User
    postUpdate(id: ID!, title: String): PostResult
    deletePost(id: ID!): Post
    deletePosts(ids: [ID!]!): Int!
    removeUser(id: ID!): Boolean!
    destroyTag(title: String): ID
    publishPost(id: ID!): Post
    removeTag(postId: ID!, tagId: ID!): Boolean
    addPost(postId: ID!): Boolean
    addTagToPost(postId: ID!, tagId: ID!): Post
    deletePostImage(id: ID!): Post
    deleteAllPosts: Boolean
  }
  type PostChange { mutation: Change!, node: Post }
  enum Change { CREATED UPDATED DELETED }
  type Subscription {
    postCreated(authorId: ID): Post!
    onUpdatePost(id: ID): Post!
    postDeleted: ID!
    postChanged: PostChange!
    posts(status: Status, offset: Int): [Post!]!
    postPublished: Post
  }
`;

export function seedBlog(server) {
  const ann = server.create('user', { name: 'Ann', email: 'ann@example.com' });
  const bo = server.create('user', { name: 'Bo', email: 'bo@example.com' });
  const post = (title, views, status, author, day, labels = []) => {
    const createdAt = new Date(Date.UTC(2025, 0, day));
    return server.create('post', { title, views, status, author, createdAt, labels });
  };
  post('Cove', 30, 'DRAFT', ann, 1, ['sea']);
  post('Atoll', 9, 'PUBLISHED', ann, 2, ['sea', 'reef']);
  post('Dune', null, 'PUBLISHED', bo, 3);
  post('Bay', 100, 'PUBLISHED', bo, 4);
}
