return require("seplog.server").config()
