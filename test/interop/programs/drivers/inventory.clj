;; Each form here becomes a class at run time: records, protocols, multimethods, lazy sequences and transactions.
(require '[clojure.string :as string])

(defprotocol Priced (price [item]))
(defrecord Part [name cents] Priced (price [_] (/ cents 100)))

(defmulti describe class)
(defmethod describe Part [part] (str (string/capitalize (:name part)) " at " (price part)))
(defmethod describe :default [other] (pr-str other))

(def parts (map ->Part ["bolt" "nut" "gear"] (iterate #(* 3 %) 25)))
(println (string/join "; " (map describe (concat parts [{:a [1 2.5 \c]}]))))
(println (into (sorted-map) (frequencies (re-seq #"[aeiou]" "a register machine"))))
(println (reduce *' (range 1 30)))

(def stock (ref 0))
(run! deref (doall (for [_ (range 4)] (future (dotimes [_ 50] (dosync (alter stock inc)))))))
(println @stock (try (+ Long/MAX_VALUE @stock) (catch ArithmeticException e (.getMessage e))))
(shutdown-agents)
