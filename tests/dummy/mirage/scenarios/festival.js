export default function (server) {
  server.createList('band', 60, 'withSongs');
}
