// What a new user sees: the routes, and no data.
export default function () {}
