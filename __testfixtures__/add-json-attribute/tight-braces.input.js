import {join} from "node:path"
import data from "./data.json"
