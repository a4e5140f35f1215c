export default function (server) {
  server.createList('band', 8, 'withSongs');
  server.createList('band', 2, 'withSongs', 'acclaimed');
}
