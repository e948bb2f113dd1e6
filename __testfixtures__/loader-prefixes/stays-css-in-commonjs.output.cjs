require('style!css!./a.css');
