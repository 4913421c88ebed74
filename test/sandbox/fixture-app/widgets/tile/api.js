'use strict';

module.exports = { read: ({ query }) => ({ tile: query.name }) };
