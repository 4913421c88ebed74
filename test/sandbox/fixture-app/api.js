'use strict';

module.exports = {
  echo: ({ params, query, body }) => ({ params, query, body }),
  read: ({ query, body }) => ({ query, body, date: new Date(0) }),
  refuse: () => Promise.reject(new Error('Not today')),
};
