const axios = require('axios');

const api = axios.create({ baseURL: 'https://library.test/api' });

exports.titlesBy = async (authorId) => {
  const { data } = await api.get(`/authors/${authorId}/books`);
  return data.books.map((book) => book.title);
};

exports.addBook = async (book) => (await api.post('/books', { book })).data.book;
